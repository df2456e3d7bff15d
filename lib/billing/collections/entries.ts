import { and, between, eq, exists, gt, inArray, isNotNull, isNull, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { allocations, invoices } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import type { Status } from "@/lib/base/types/movements";
import { retryDay } from "@/lib/billing/mandates/coming";
import { collectionDay, isOvertaken, periodsBetween } from "@/lib/billing/mandates/periods";
import { WITHDRAWN } from "@/lib/billing/mandates/rules";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { holdsPeriod, isInDoubt } from "./rules";

export type EntryState =
  | "due"
  | "needs_amount"
  | "by_hand"
  | "under_way"
  | "collected"
  | "failed"
  | "reversed"
  | "in_doubt"
  | "not_collected"
  | "collected_later"
  | "not_owed";

/** One line of the calendar: a collection, or a period that has none. */
export interface Entry {
  /** The payment's, or else the mandate's. */
  subjectId: string;
  day: string;
  /** The day that the terms name, which weekends, holidays and retries move. */
  period: string | null;
  state: EntryState;
  amount: number | null;
  reference: string;
  customerName: string;
}

interface Days {
  from: string;
  to: string;
  today: string;
}

const STATES: Partial<Record<Status, EntryState>> = {
  queued: "due",
  succeeded: "collected",
  failed: "failed",
  reversed: "reversed",
  cancelled: "not_collected",
};

const NOT_WITHDRAWN = sql`${payments.statusReason} is distinct from ${WITHDRAWN}`;

/** The collections of those days, and the retries that are planned for them. */
export async function collectionEntries(ctx: Context, { from, to, today }: Days): Promise<Entry[]> {
  const { id, dueOn, period, status, statusReason, amount, reference, retryAt, method } = payments;
  const later = alias(payments, "later");
  const madeGood = exists(
    db()
      .select({ id: later.id })
      .from(later)
      .where(
        and(
          eq(later.mandateId, payments.mandateId),
          eq(later.periodKey, payments.periodKey),
          gt(later.attempt, payments.attempt),
          eq(later.status, "succeeded"),
        ),
      ),
  ).mapWith(Boolean);
  const rows = await db()
    .select({
      entry: { subjectId: id, period, amount, reference, customerName: customers.name },
      payment: { dueOn, status, statusReason, retryAt, method },
      madeGood,
      owed: sql<
        string | null
      >`(select sum(i.outstanding) from ${allocations} a join ${invoices} i on i.id = a.invoice_id
        where a.tender_id = ${payments.id} and a.asked > 0)`,
    })
    .from(payments)
    .innerJoin(customers, eq(customers.id, payments.customerId))
    .where(
      and(
        ownedBy(payments, ctx),
        isNotNull(payments.mandateId),
        NOT_WITHDRAWN,
        or(between(dueOn, from, to), isNotNull(retryAt)),
      ),
    );
  return rows.flatMap(({ entry, payment, madeGood, owed }): Entry[] => {
    const left = Math.min(entry.amount, Number(owed ?? entry.amount));
    const made: Entry = { ...entry, day: payment.dueOn ?? today, state: stateOf(payment, madeGood, left) };
    const day = left > 0 && retryDay(payment, ctx.timeZone);
    return day ? [made, { ...entry, day, amount: left, state: "due" }] : [made];
  });
}

function stateOf(payment: Pick<Payment, "status" | "statusReason">, madeGood: boolean, left: number): EntryState {
  if (isInDoubt(payment)) return "in_doubt";
  if (!holdsPeriod(payment) && (madeGood || left === 0)) return madeGood ? "collected_later" : "not_owed";
  return STATES[payment.status] ?? "under_way";
}

/** The periods of active mandates that have no collection. */
export async function periodEntries(ctx: Context, { from, to, today }: Days): Promise<Entry[]> {
  const { id, kind, terms, automatic, activeAt, details, reference } = mandates;
  const active = await db()
    .select({ id, kind, terms, automatic, activeAt, details, reference, customerName: customers.name })
    .from(mandates)
    .innerJoin(customers, eq(customers.id, mandates.customerId))
    .where(and(ownedBy(mandates, ctx), eq(mandates.status, "active"), isNull(mandates.revokingAt)));
  // A week back, for what a long weekend moves into these days.
  const periods = active
    .filter(({ details }) => !details.asked)
    .flatMap((mandate) => periodsBetween(mandate.terms, addDays(from, -7), to).map((period) => ({ mandate, period })));
  const keys = [...new Set(periods.map(({ period }) => period.key))];
  const made = await db()
    .select({ mandateId: payments.mandateId, key: payments.periodKey })
    .from(payments)
    .where(
      and(ownedBy(payments, ctx), isNotNull(payments.mandateId), inArray(payments.periodKey, keys), NOT_WITHDRAWN),
    );
  const taken = new Set(made.map(({ mandateId, key }) => `${mandateId} ${key}`));
  const invoiced = await db()
    .select({ mandateId: invoices.mandateId, key: invoices.periodKey, status: invoices.status })
    .from(invoices)
    .where(and(ownedBy(invoices, ctx), isNotNull(invoices.mandateId), inArray(invoices.periodKey, keys)));
  const undebited = new Map<string, EntryState>(
    invoiced.map(({ mandateId, key, status }) => [
      `${mandateId} ${key}`,
      status === "open" ? "not_collected" : "not_owed",
    ]),
  );

  return periods.flatMap(({ mandate, period }): Entry[] => {
    const over = isOvertaken(mandate.kind, mandate.terms, period, today);
    const beforeConsent = period.day < dayOf(mandate.activeAt ?? now(), ctx.timeZone);
    if ((over && beforeConsent) || taken.has(`${mandate.id} ${period.key}`)) return [];
    const automatic = mandate.automatic && !beforeConsent && period.day >= (mandate.details.resumesOn ?? "");
    const waiting = period.amount === null ? "needs_amount" : automatic ? "due" : "by_hand";
    return [
      {
        subjectId: mandate.id,
        day: collectionDay(mandate.kind, period.day),
        period: period.day,
        state: undebited.get(`${mandate.id} ${period.key}`) ?? (over ? "not_collected" : waiting),
        amount: period.amount,
        reference: mandate.reference,
        customerName: mandate.customerName,
      },
    ];
  });
}
