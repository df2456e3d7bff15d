import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import type { Mandate } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { recordOnAgreement } from "@/lib/agreements/change";
import { appendAttention } from "@/lib/attention/append";
import { addDays, dayOf, formatDay } from "@/lib/days";
import { PAYDESK } from "@/lib/events/record";
import { formatMoney } from "@/lib/money/format";
import type { Collector } from "./lock";
import { type Period, periodsBetween } from "./periods";
import { WITHDRAWN } from "./rules";

const NAMED = 6;

/** The day on which the customer approved. Paydesk takes no earlier day's collection by itself. */
export function grantedOn(mandate: Mandate, { timeZone }: Collector): string {
  return dayOf(mandate.activeAt ?? mandate.createdAt, timeZone);
}

/** Puts before a person the periods that went by uncollected, between the last one that did not and this one. */
export async function reportMissed(
  tx: Transaction,
  mandate: Mandate,
  reached: Period,
  collector: Collector,
): Promise<void> {
  const handled = await handledOf(tx, mandate);
  const since = handled.reduce(
    (latest, { day }) => (day && day > latest && day <= reached.day ? day : latest),
    grantedOn(mandate, collector),
  );
  const missed = owed(periodsBetween(mandate.terms, since, addDays(reached.day, -1)), handled);
  if (missed.length === 0) return;

  const summary = missed.length === 1 ? "A collection was missed" : `${missed.length} collections were missed`;
  const remedy =
    mandate.kind === "card"
      ? "If the customer still owes it, tell them, then choose Collect on the mandate."
      : "The mandate allows one collection a period, so send a payment link for what the customer still owes.";
  const advice = `${describeOwed(missed)} Paydesk does not take several at once. ${remedy}`;
  await report(tx, mandate, { type: "missed", summary, detail: advice });
}

/** Puts before a person, once, the periods that fell due before the customer approved. */
export async function reportBeforeConsent(tx: Transaction, mandate: Mandate, collector: Collector): Promise<void> {
  const granted = grantedOn(mandate, collector);
  const periods = periodsBetween(mandate.terms, "", addDays(granted, -1));
  if (periods.length === 0) return;
  const told = and(eq(events.subjectId, mandate.id), eq(events.type, "mandate.approved_late"));
  if ((await tx.$count(events, told)) > 0) return;
  const early = owed(periods, await handledOf(tx, mandate));
  if (early.length === 0) return;

  const summary = `${early.length === 1 ? "A collection" : `${early.length} collections`} fell due before the customer approved`;
  const advice = `${describeOwed(early)} The customer approved only on ${formatDay(granted)}. If they owe it, agree it with them, then choose Collect on the mandate or send a payment link.`;
  await report(tx, mandate, { type: "approved_late", summary, detail: advice });
}

function handledOf(tx: Transaction, mandate: Mandate): Promise<{ key: string | null; day: string | null }[]> {
  return tx
    .select({ key: payments.periodKey, day: payments.period })
    .from(payments)
    .where(and(eq(payments.mandateId, mandate.id), sql`${payments.statusReason} is distinct from ${WITHDRAWN}`));
}

function owed(periods: Period[], handled: { key: string | null }[]): Period[] {
  const keys = new Set(handled.map(({ key }) => key));
  return periods.filter(({ key, amount }) => amount !== null && !keys.has(key));
}

function describeOwed(periods: Period[]): string {
  const days = periods.slice(-NAMED).map(({ day }) => formatDay(day));
  const total = formatMoney(periods.reduce((sum, { amount }) => sum + (amount ?? 0), 0));
  return `Nothing was collected for ${days.join(", ")}${periods.length > NAMED ? " and earlier" : ""}: ${total} in all.`;
}

async function report(
  tx: Transaction,
  mandate: Mandate,
  event: { type: string; summary: string; detail: string },
): Promise<void> {
  await recordOnAgreement(tx, mandate, PAYDESK, event);
  const title = `${event.summary} (${mandate.reference})`;
  await appendAttention(tx, mandate, { kind: "missed", title, advice: event.detail });
}
