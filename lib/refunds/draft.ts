import type { Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import type { Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { requireRefundsKnown } from "@/lib/history/refunds-known";
import { newMovement } from "@/lib/status/queue";
import { requireRefundable } from "./obstacle";
import { planRefund, type RefundOrder } from "./review";

/** Checks a refund under its payment's lock, and writes its row. The caller then queues it, or has it wait for approval. */
export async function draftRefund(tx: Transaction, ctx: Context, id: string, input: RefundOrder): Promise<Refund> {
  const payment = await findOwned(tx, payments, ctx, input.paymentId, "payment", "no key update");
  await requireRefundsKnown(tx, payment);
  await requireRefundable(tx, payment);
  const created = await tx
    .insert(refunds)
    .values({
      ...newMovement(id, { ...payment, id: payment.connectionId }),
      ...planRefund(payment, input),
      paymentId: payment.id,
    })
    .returning();
  return found(created, "refund");
}
