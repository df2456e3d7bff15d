import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { latestDate } from "@/lib/base/schedules/dates";
import { fixedAmount, isIndivisible } from "@/lib/billing/mandates/agreed";
import { invoicesByPeriod, isProvisional } from "@/lib/billing/mandates/invoices";
import {
  DEBICHECK_QUEUE_DAYS,
  dayAfter,
  dueDay,
  FIRST,
  isOvertaken,
  type Period,
  periodsBetween,
} from "@/lib/billing/mandates/periods";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { holdsPeriod, isInDoubt, whyStopped } from "./rules";

interface AllowedPeriod extends Period {
  /** The day on which the money would be taken. */
  dueOn: string;
}

export interface OpenPeriod extends AllowedPeriod {
  /** The id of an earlier attempt that Stitch may yet collect. */
  inDoubt: string | null;
  invoiced: boolean;
  /** What its invoice has outstanding, once a collection can no longer give it another amount. */
  owed: number | null;
}

/** How many of a card's past periods a person may still collect. */
const BACKLOG = 12;

/** The periods that the terms let a person collect today, whether or not they have been. */
function allowedPeriods({ kind, terms }: Mandate, granted: string, today: string): AllowedPeriod[] {
  const current = (terms.schedule && latestDate(terms.schedule, today)) ?? today;
  // DebiCheck is asked for ahead of its day. The others take the money at once, so never early.
  const ahead = [addDays(today, DEBICHECK_QUEUE_DAYS), dayAfter(terms, today) ?? "", terms.first?.day ?? ""];
  const until = kind === "debicheck" ? (ahead.sort().at(-1) ?? today) : today;
  return periodsBetween(terms, "", until)
    .filter((period) => period.key === FIRST || period.day >= granted || period.day === current)
    .filter((period) => kind === "card" || !isOvertaken(kind, terms, period, today))
    .slice(-BACKLOG)
    .map((period) => ({ ...period, dueOn: dueDay(kind, period.day, today) }));
}

export function allowedNow(ctx: Context, mandate: Mandate): AllowedPeriod[] {
  return allowedPeriods(mandate, dayOf(mandate.activeAt ?? now(), ctx.timeZone), dayOf(now(), ctx.timeZone));
}

/** Those of them that no attempt holds and that are still owed, each with what a debit may take. */
export async function openPeriods(ctx: Context, mandate: Mandate): Promise<OpenPeriod[]> {
  authorize(ctx, "mandates.read");
  // Unread terms are read when someone collects.
  const allowed = whyStopped(mandate) || mandate.details.asked ? [] : allowedNow(ctx, mandate);
  const keys = allowed.map(({ key }) => key);
  const attempts = await db()
    .select({
      id: payments.id,
      periodKey: payments.periodKey,
      status: payments.status,
      statusReason: payments.statusReason,
    })
    .from(payments)
    .where(and(ownedBy(payments, ctx), eq(payments.mandateId, mandate.id), inArray(payments.periodKey, keys)))
    .orderBy(payments.attempt);
  const invoiced = await invoicesByPeriod(db(), mandate.id, keys);
  return allowed.flatMap((period) => {
    const own = attempts.filter(({ periodKey }) => periodKey === period.key);
    const invoice = invoiced.get(period.key);
    const owed = invoice && !isProvisional(invoice, own) ? invoice.outstanding : null;
    const most = fixedAmount(mandate.terms, period.key) ?? mandate.terms.maximum;
    const amount = owed === null ? (period.amount ?? invoice?.amount ?? null) : Math.min(owed, most);
    const barred = owed !== null && (owed === 0 || (owed < most && isIndivisible(mandate, period.key)));
    if (barred || own.some(holdsPeriod)) return [];
    return { ...period, amount, owed, invoiced: invoice !== undefined, inDoubt: own.findLast(isInDoubt)?.id ?? null };
  });
}
