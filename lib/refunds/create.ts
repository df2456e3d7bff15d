import type { Payment } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { submitMovement } from "@/lib/approvals/movements";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { payerAccount } from "@/lib/payments/rules";
import { loadMovement } from "@/lib/status/tables";
import { draftRefund } from "./draft";
import { refundInput } from "./review";
import { reasonLabel } from "./rules";

export async function createRefund(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "refunds.write");
  const input = parseInput(refundInput, raw);

  return createOnce(ctx, "refund", input, async (tx, id) => {
    const refund = await draftRefund(tx, ctx, id, input);
    const payment = (await loadMovement(tx, refund.paymentId)) as Payment;
    const summary = `${reasonLabel(refund.reason)}: ${payment.reference}, to ${payerAccount(payment) ?? "the account or card that paid"}`;
    await submitMovement(tx, ctx, refund, { summary });
  });
}
