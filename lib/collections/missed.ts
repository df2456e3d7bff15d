import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { recordOnAgreement } from "@/lib/agreements/change";
import { raiseAttention } from "@/lib/attention/items";
import { addDays, dayOf, formatDay } from "@/lib/days";
import { PAYDESK } from "@/lib/events/record";
import { formatMoney } from "@/lib/money/format";
import type { Collector } from "./lock";
import type { Period } from "./periods";
import { FIRST, periodsBetween } from "./periods";
import { WITHDRAWN } from "./rules";

const NAMED = 6;

/** Puts before a person the periods that went by uncollected, between the last one that did not and this one. */
export async function reportMissed(
  tx: Transaction,
  mandate: Mandate,
  reached: Period,
  { timeZone }: Collector,
): Promise<void> {
  const handled = await tx
    .select({ key: payments.periodKey, day: payments.period })
    .from(payments)
    .where(and(eq(payments.mandateId, mandate.id), sql`${payments.statusReason} is distinct from ${WITHDRAWN}`));
  const keys = new Set(handled.map(({ key }) => key));
  const last = handled.reduce((latest, { day }) => (day && day > latest && day <= reached.day ? day : latest), "");
  const granted = dayOf(mandate.activeAt ?? mandate.createdAt, timeZone);
  const missed = periodsBetween(mandate.terms, last, addDays(reached.day, -1)).filter(
    ({ key, day, amount }) => amount !== null && !keys.has(key) && (day >= granted || key === FIRST),
  );
  if (missed.length === 0) return;

  const summary = missed.length === 1 ? "A collection was missed" : `${missed.length} collections were missed`;
  const days = missed.slice(-NAMED).map(({ day }) => formatDay(day));
  const total = formatMoney(missed.reduce((sum, { amount }) => sum + (amount ?? 0), 0));
  const remedy =
    mandate.kind === "card"
      ? "If the customer still owes it, tell them, then choose Collect on the mandate."
      : "The mandate allows one collection a period, so send a payment link for what the customer still owes.";
  const advice = `Nothing was collected for ${days.join(", ")}${missed.length > NAMED ? " and earlier" : ""}: ${total} in all. Paydesk does not take several at once. ${remedy}`;
  await recordOnAgreement(tx, mandate, PAYDESK, { type: "missed", summary, detail: advice });
  await raiseAttention(tx, mandate, { kind: "missed", title: `${summary} (${mandate.reference})`, advice });
}
