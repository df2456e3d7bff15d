import { and, eq, gt, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { allocations, tenders } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { DAY, fromNow, HOUR, now, SECOND } from "@/lib/base/clock";
import { formatMoney } from "@/lib/base/money/format";
import { standing } from "@/lib/base/types/movements";
import { withdrawInstruction } from "@/lib/engine/outbox/close";
import { railOf } from "@/lib/engine/registry/rails";
import { askToCancel } from "@/lib/engine/status/cancel";
import { changeStatus } from "@/lib/engine/status/change";
import { phaseOf } from "@/lib/engine/status/moves";
import { lockMovement, type Movement } from "@/lib/engine/status/tables";
import { nameMovement } from "@/lib/engine/status/words";
import { IS_CALLED_OFF } from "@/lib/movements/checkout/called-off";
import { sendVoid } from "@/lib/movements/rails/holds/void";
import { lockAccount } from "@/lib/parties/debts/load";
import { ownStitchConnection } from "@/lib/parties/stitch/connection";
import { whyNot } from "@/lib/parties/stitch/offers";
import { raiseAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { findRow, updateRow } from "@/lib/platform/rows";
import { claimedBy, tellCalledOff, whyCalledOff } from "./call-off";
import { collectMandate } from "./collect";

const RUNS_ITS_COURSE =
  "It cannot be stopped now. Whatever it takes beyond what is owed becomes the customer's credit.";

/** Stops a payment that has been called off, as far as its rail allows. One that has ended loses its planned retry. */
export async function withdrawAttempt(id: string): Promise<void> {
  const seen = await findRow(db(), payments, eq(payments.id, id));
  if (!seen) return updateRow(db(), tenders, id, { withdrawAt: null });
  // What is unsent or planned under a mandate is the scheduler's, which also collects whatever is left.
  if (seen.mandateId && (seen.retryAt || phaseOf(seen.status) === "open")) await collectMandate(seen.mandateId);

  await db().transaction(async (tx) => {
    const payment = (await lockMovement(tx, id)) as Payment;
    if (!payment.onAccount) return;
    await lockAccount(tx, payment, payment.customerId ?? "");
    const reason = await whyCalledOff(tx, payment);
    const wait = reason === null ? null : await stop(tx, payment, reason);
    await updateRow(tx, tenders, id, { withdrawAt: wait === null ? null : fromNow(wait) });
  });
}

/** Returns how long to wait before looking again, or null if it has ended. */
async function stop(tx: Transaction, payment: Payment, reason: string): Promise<number | null> {
  const { id, status, mandateId } = payment;
  const rail = railOf(payment);
  const cancellable = status === "pending" && (await rail.handler("cancel", tx, payment)) !== undefined;
  const stoppable = cancellable || status === "queued" || status === "authorized";
  await tellCalledOff(tx, payment, PAYDESK, stoppable ? reason : `${reason} ${RUNS_ITS_COURSE}`);

  const unsent = status === "queued" && !mandateId;
  if (
    unsent ? await withdrawInstruction(tx, { subjectId: id, kind: "payment.create" }) : rail.awaitsCustomer?.(payment)
  ) {
    await changeStatus(tx, payment, standing("cancelled"), { actor: PAYDESK });
    return null;
  }
  // An attempt to send it may yet turn out not to have arrived.
  if (status === "queued") return 20 * SECOND;
  if (status === "authorized") await releaseHold(tx, payment, reason);
  else if (cancellable) await askToCancel(tx, payment, PAYDESK);
  return cancellable ? HOUR : DAY;
}

/** A hold that still covers some debt is kept, since a person can capture that part. */
async function releaseHold(tx: Transaction, payment: Payment, reason: string): Promise<void> {
  if (payment.closing === "void" || payment.voidAwaitsApproval) return;
  const left = (await claimedBy(tx, payment)).reduce((sum, { outstanding }) => sum + outstanding, 0);
  const capture = { subjectId: payment.id, kind: "payment.capture" } as const;
  if (payment.closing === "capture") {
    if ((payment.captureAmount ?? payment.amount) <= left || !(await withdrawInstruction(tx, capture))) return;
    await updateRow(tx, payments, payment.id, { closing: null, captureAmount: null });
  }
  const connection = await ownStitchConnection(tx, payment, payment.connectionId);
  const asked = and(eq(instructions.subjectId, payment.id), eq(instructions.kind, "payment.void"));
  const voidable = payment.method === "card_direct" && !whyNot(connection, "transaction_cancel");
  if (left === 0 && voidable && !(await findRow(tx, instructions, asked))) return sendVoid(tx, payment, PAYDESK);
  await raiseAttention(tx, payment, {
    kind: "expiring",
    title: `Hold of ${formatMoney(payment.amount)} is for more than is owed (${payment.reference})`,
    advice: `${reason} ${left === 0 ? "Void it." : "Capture only what is outstanding, or void it."}`,
  });
}

/** Hears of a payment's new status, after its customer's account has. */
export async function followAttempt(tx: Transaction, row: Movement, _cause: unknown, before?: Movement): Promise<void> {
  if (!("onAccount" in row) || !row.onAccount || !before || before.status === row.status) return;
  if (row.status === "succeeded") return reportExcess(tx, row);
  if (phaseOf(row.status) !== "open") return;
  // It may have become something that can be stopped.
  const { count } = await tx
    .update(tenders)
    .set({ withdrawAt: now() })
    .where(and(eq(tenders.id, row.id), IS_CALLED_OFF));
  if (count > 0) await enqueue(tx, "withdraw_attempt", [row.id]);
}

/** Tells a person of money that Paydesk asked for, and that was no longer owed when it came. */
async function reportExcess(tx: Transaction, payment: Payment): Promise<void> {
  const [{ credit, unmet } = { credit: 0, unmet: 0 }] = await tx
    .select({
      credit: sql`${tenders.amount} - ${tenders.allocated}`.mapWith(Number),
      unmet: sql`sum(${allocations.asked} - ${allocations.amount})`.mapWith(Number),
    })
    .from(tenders)
    .innerJoin(allocations, eq(allocations.tenderId, tenders.id))
    .where(and(eq(tenders.id, payment.id), gt(allocations.asked, allocations.amount)))
    .groupBy(tenders.id);
  if (Math.min(credit, unmet) <= 0) return;
  await raiseAttention(tx, payment, {
    kind: "overpaid",
    title: `${nameMovement("payment", payment)} took more than was still owed (${payment.reference})`,
    advice: `It could not be stopped in time, so the customer has ${formatMoney(credit)} of credit. That pays their next invoice, unless you pay it back.`,
  });
}
