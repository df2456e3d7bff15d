import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { requireRefundsKnown } from "@/lib/history/refunds-known";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { planRefund, refundInput } from "./review";

export async function createRefund(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "refunds.write");
  const input = parseInput(refundInput, raw);

  return createOnce(ctx, "refund", input, async (tx, id) => {
    const locked = await tx
      .select()
      .from(payments)
      .where(ownedRow(payments, ctx, input.paymentId))
      .for("no key update");
    const payment = found(locked, "payment");
    await requireRefundsKnown(tx, payment);
    const created = await tx
      .insert(refunds)
      .values({
        ...newMovement(id, { ...payment, id: payment.connectionId }),
        ...planRefund(payment, input),
        paymentId: payment.id,
      })
      .returning();
    await queueMovement(tx, ctx, found(created, "refund"));
  });
}
