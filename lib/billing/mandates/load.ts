import { and, eq, inArray, isNotNull, or } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { organizations } from "@/db/schema/organizations";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { standing } from "@/lib/base/types/movements";
import { OPEN_STATUSES } from "@/lib/engine/status/moves";
import type { Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { lessened } from "./agreed";
import type { Made } from "./coming";
import { WITHDRAWN } from "./rules";

export async function lockOwnMandate(tx: Transaction, ctx: Context, id: unknown): Promise<Mandate> {
  return findOwned(tx, mandates, ctx, id, "mandate", "no key update");
}

/** For a row that the caller has locked. Its status is not for this to change. */
export async function updateMandate(
  tx: Transaction,
  row: Mandate,
  changes: Partial<Omit<Mandate, "status">>,
): Promise<Mandate> {
  await updateRow(tx, mandates, row.id, changes);
  return { ...row, ...changes };
}

/** A mandate is locked before any payment under it. So nothing that holds a payment's lock may write to its mandate. */
export async function lockMandate(tx: Transaction, id: string): Promise<Mandate> {
  return loadRow(tx, mandates, id, "mandate", "no key update");
}

/** A period's attempts, earliest first. */
export function attemptsOf(tx: Transaction, mandateId: string, periodKey: string) {
  return tx
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, mandateId), eq(payments.periodKey, periodKey)))
    .orderBy(payments.attempt);
}

/** Locked, so that none can come back to life unseen while another is made. The caller holds the mandate's lock. */
export function lockAttempts(tx: Transaction, mandateId: string, periodKey: string): Promise<Payment[]> {
  return attemptsOf(tx, mandateId, periodKey).for("no key update");
}

/**
 * Locks, in the order of `lockAttempts`, all of a mandate's payments that the scheduler may touch: those that are open or
 * to be retried, with the rest of their periods, and these periods'. None may be locked after the customer.
 */
export async function lockUnfinished(tx: Transaction, mandateId: string, periodKeys: string[]): Promise<void> {
  const own = eq(payments.mandateId, mandateId);
  const unfinished = or(inArray(payments.status, OPEN_STATUSES), isNotNull(payments.retryAt));
  const periods = tx.select({ key: payments.periodKey }).from(payments).where(and(own, unfinished));
  await tx
    .select({ id: payments.id })
    .from(payments)
    .where(and(own, or(unfinished, inArray(payments.periodKey, periods), inArray(payments.periodKey, periodKeys))))
    .orderBy(payments.periodKey, payments.attempt)
    .for("no key update");
}

/** A mandate's collections for its periods. A period that was invoiced and not debited is there as one that was skipped. */
export async function madeUnder(tx: Executor, mandateId: string): Promise<Made[]> {
  const { amount, deducted, period, periodKey, dueOn, scheduled, method, status, statusReason, retryAt } = payments;
  const [made, invoiced] = await Promise.all([
    tx
      .select({ amount, deducted, period, periodKey, dueOn, scheduled, method, status, statusReason, retryAt })
      .from(payments)
      .where(and(eq(payments.mandateId, mandateId), isNotNull(periodKey))),
    tx
      .select({ periodKey: invoices.periodKey, dueOn: invoices.dueOn, outstanding: invoices.outstanding })
      .from(invoices)
      .where(and(eq(invoices.mandateId, mandateId), isNotNull(invoices.periodKey))),
  ]);
  const byPeriod = new Map(invoiced.map((invoice) => [invoice.periodKey, invoice]));
  const debited = new Set(made.filter((one) => one.statusReason !== WITHDRAWN).map((one) => one.periodKey));
  const skipped = { amount: 0, scheduled: false, method: "card", ...standing("cancelled"), retryAt: null } as const;
  return [
    ...made.map((one) => {
      const retry = one.retryAt && lessened(one, byPeriod.get(one.periodKey));
      return retry ? { ...retry, retryAt: retry.amount > 0 ? retry.retryAt : null } : one;
    }),
    ...invoiced.filter((one) => !debited.has(one.periodKey)).map((one) => ({ ...skipped, ...one, period: one.dueOn })),
  ];
}

/** Whose collection it is, and what day it is there. */
export interface Collector {
  organizationName: string;
  timeZone: string;
  today: string;
}

export async function collectorOf(tx: Executor, owner: { organizationId: string }): Promise<Collector> {
  const { name, timeZone } = await loadRow(tx, organizations, owner.organizationId, "organization");
  return { organizationName: name, timeZone, today: dayOf(now(), timeZone) };
}
