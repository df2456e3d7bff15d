import { and, eq, gt, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import { instructions } from "@/db/schema/instructions";
import { allocations, type Invoice, invoices, tenders } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import type { Actor } from "@/lib/base/types/access";
import { recordOn } from "@/lib/engine/status/change";
import { nameMovement } from "@/lib/engine/status/words";
import { IS_CALLED_OFF, isCalledOff } from "@/lib/movements/checkout/called-off";
import { lockAccount } from "@/lib/parties/debts/load";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { findRow } from "@/lib/platform/rows";
import { whySettled } from "./words";

export const CREATES_CALLED_OFF = sql`(${instructions.kind} = 'payment.create' and exists (
  select from ${tenders} where ${tenders.id} = ${instructions.subjectId} and ${IS_CALLED_OFF}))`;

/**
 * Has a payment that is under way for an invoice withdrawn, though the invoice is still owed. It needs no lock on the
 * payment, and is safe to repeat. The invoice is free once the payment has ended.
 */
export async function callOff(tx: Transaction, payment: Payment, actor: Actor, reason: string): Promise<void> {
  await lockAccount(tx, payment, payment.customerId ?? "");
  const wanted = sql`${tenders.id} = ${payment.id} and ${tenders.state} = 'pending' and ${tenders.withdrawAt} is null`;
  const { count } = await tx.update(tenders).set({ withdrawAt: now() }).where(wanted);
  if (count === 0) return;
  await tellCalledOff(tx, payment, actor, reason);
  await enqueue(tx, "withdraw_attempt", [payment.id]);
}

/** Puts the reason on the payment's timeline, once. */
export async function tellCalledOff(tx: Transaction, payment: Payment, actor: Actor, detail: string): Promise<void> {
  if (await findRow(tx, events, and(eq(events.subjectId, payment.id), eq(events.type, "payment.called_off")))) return;
  const summary = `${nameMovement("payment", payment)} is no longer needed`;
  await recordOn(tx, payment, { actor }, { type: "called_off", summary, detail });
}

/** The invoices that a payment was asked to pay. */
export async function claimedBy(tx: Executor, payment: Pick<Payment, "id" | "onAccount">): Promise<Invoice[]> {
  if (!payment.onAccount) return [];
  const rows = await tx
    .select({ invoice: invoices })
    .from(allocations)
    .innerJoin(invoices, eq(invoices.id, allocations.invoiceId))
    .where(and(eq(allocations.tenderId, payment.id), gt(allocations.asked, 0)));
  return rows.map(({ invoice }) => invoice);
}

export async function whyCalledOff(tx: Executor, payment: Payment): Promise<string | null> {
  if (!(await isCalledOff(tx, payment))) return null;
  const reasons = (await claimedBy(tx, payment)).map(whySettled);
  return reasons.find(Boolean) ?? "Less is now owed on its invoice than it would take.";
}
