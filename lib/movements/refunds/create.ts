import type { Payment } from "@/db/schema/payments";
import { parseInput } from "@/lib/base/input/parse";
import { submitMovement } from "@/lib/engine/status/approval";
import { loadMovement } from "@/lib/engine/status/tables";
import { payerAccount } from "@/lib/movements/payments/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { refundsLike } from "./alike";
import { draftRefund } from "./draft";
import { refundInput } from "./review";
import { describeDebt, reasonLabel } from "./rules";

export async function createRefund(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "refunds.write");
  const input = parseInput(refundInput, raw);

  return createGuarded(ctx, "refund", { input, raw }, async (tx, id) => {
    const refund = await draftRefund(tx, ctx, id, input);
    const payment = (await loadMovement(tx, refund.paymentId)) as Payment;
    const summary = `${reasonLabel(refund.reason)}: ${payment.reference}, to ${payerAccount(payment) ?? "the account or card that paid"}`;
    const debt = describeDebt(refund);
    await submitMovement(tx, ctx, refund, { summary: debt ? `${summary}. ${debt}` : summary });
    return refundsLike(ctx, input);
  });
}
