import { db, type Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { AppError } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Actor } from "@/lib/base/types/access";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import { VOIDED } from "@/lib/base/types/movements";
import type { Approvable } from "@/lib/engine/approvals/approvable";
import { admit, closeApproval, previewApproval } from "@/lib/engine/approvals/gate";
import { instruct } from "@/lib/engine/outbox/instruct";
import { recordOn } from "@/lib/engine/status/change";
import { lockMovement } from "@/lib/engine/status/tables";
import { lockOwnedPayment } from "@/lib/movements/payments/load";
import { ownStitchConnection } from "@/lib/parties/stitch/connection";
import { requireOffered } from "@/lib/parties/stitch/offers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { PAYDESK } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { voidGivesBack, whyNoVoid } from "./rules";

/** Releases a hold, or undoes a payment whose method allows that. Asking again changes nothing. */
export async function voidHold(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "holds.close");
  await db().transaction(async (tx) => {
    const payment = await lockOwnedPayment(tx, ctx, id);
    if (payment.closing === "void" || payment.voidAwaitsApproval || payment.statusReason === VOIDED) return;
    const obstacle = whyNoVoid(payment);
    if (obstacle) throw new AppError("conflict", obstacle);
    if (payment.method === "card_direct")
      requireOffered(await ownStitchConnection(tx, ctx, payment.connectionId), "transaction_cancel");

    if (await admitVoid(tx, ctx, payment)) return sendVoid(tx, payment, ctx.actor);
    // A sale is watched from the end of its time to be voided. A hold has its own watch.
    const holdWatchAt = payment.holdWatchAt ?? payment.expiresAt;
    await updateRow(tx, payments, id, { voidAwaitsApproval: true, holdWatchAt });
  });
}

/** Why a void of this payment would need a second person, as things stand. */
export async function previewVoid(ctx: Context, payment: Payment): Promise<ApprovalReason | null> {
  authorize(ctx, "holds.close");
  const amount = voidGivesBack(payment);
  return amount === 0 ? null : previewApproval(db(), ctx, "refund", amount);
}

/** To give back money that was taken is a refund, whatever the provider calls it. */
async function admitVoid(tx: Transaction, ctx: Context, payment: Payment): Promise<boolean> {
  const amount = voidGivesBack(payment);
  if (amount === 0) return true;
  const summary = `Void of ${payment.reference}, back to the card that paid`;
  return admit(tx, ctx, { kind: "refund", subjectId: payment.id, amount, summary, fingerprint: fingerprint(payment) });
}

function fingerprint(payment: Payment): string {
  return `${payment.status} ${voidGivesBack(payment)}`;
}

export async function sendVoid(tx: Transaction, payment: Payment, actor: Actor): Promise<void> {
  await updateRow(tx, payments, payment.id, { closing: "void", voidAwaitsApproval: false });
  await instruct(tx, payment, "payment.void");
  const summary = `Asked Stitch to void ${formatMoney(payment.amount)}`;
  await recordOn(tx, payment, { actor }, { type: "void_requested", summary });
}

export const VOID_APPROVAL: Approvable<Payment> = {
  lock: (tx, id) => lockMovement(tx, id) as Promise<Payment>,
  fingerprint,
  obstacle: async (_tx, payment) => whyNoVoid({ ...payment, voidAwaitsApproval: false }),
  release: sendVoid,
  async drop(tx, payment) {
    await updateRow(tx, payments, payment.id, { voidAwaitsApproval: false });
  },
};

/** Withdraws the request for a void that can no longer be made, if there is one. The row is locked. */
export async function withdrawVoid(tx: Transaction, payment: Payment, detail: string): Promise<void> {
  if (!payment.voidAwaitsApproval) return;
  await updateRow(tx, payments, payment.id, { voidAwaitsApproval: false });
  await closeApproval(tx, payment.id, PAYDESK);
  const summary = "The request to void it was withdrawn";
  await recordOn(tx, payment, { actor: PAYDESK }, { type: "void_withdrawn", summary, detail });
}
