import { z } from "zod";
import { db } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { bankName, supportsInstant } from "@/lib/base/banks";
import { AppError, invalidField } from "@/lib/base/errors";
import { holdsCardNumber, NO_CARD_NUMBERS } from "@/lib/base/input/card-number";
import { amount, clearing, idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { truncate } from "@/lib/base/references";
import type { Guarded } from "@/lib/base/types/alike";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import type { Clearing } from "@/lib/base/types/movements";
import { REFUND_REASONS, type RefundReason } from "@/lib/base/types/movements";
import { previewApproval } from "@/lib/engine/approvals/gate";
import { paymentRail } from "@/lib/engine/registry/rails";
import { requireRefundable, whyNoRefund } from "@/lib/movements/payments/refund-obstacle";
import { refundable } from "@/lib/movements/payments/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { refundsLike } from "./alike";
import { type DebtPlan, planDebt } from "./debt";
import { requireRefundsKnown } from "./known";
import { REFERENCE_LENGTH } from "./rules";

export const refundInput = z.object({
  idempotencyKey,
  paymentId: line("a payment's id", 40),
  amount,
  reason: z.enum(Object.keys(REFUND_REASONS) as RefundReason[], "Choose a reason."),
  clearing,
  reference: optional(line("a reference", REFERENCE_LENGTH)),
  /** Whether what it takes out of invoices is owed again. */
  debtStands: optional(z.union([z.boolean(), z.stringbool()], "Say whether the debt stands.")),
  /** How many refunds the payment had when the sender opened the form. */
  refundsSeen: optional(z.coerce.number().int()),
});

export type RefundOrder = Omit<z.output<typeof refundInput>, "idempotencyKey">;

interface RefundPlan {
  amount: number;
  reason: RefundReason;
  /** Null where the money goes back the way that it came, with no choice of speed. */
  clearing: Clearing | null;
  reference: string;
}

/** The refund that this input means for this payment, or the reason why there is none. */
export function planRefund(payment: Payment, input: RefundOrder): RefundPlan {
  const left = refundable(payment);
  const obstacle = whyNoRefund(payment);
  if (obstacle) throw new AppError("conflict", obstacle);
  if (payment.status !== "succeeded") {
    throw new AppError("conflict", `This payment is ${payment.status}. Only one that succeeded can be refunded.`);
  }
  if (input.amount > left) {
    const message =
      left === 0 ? "Nothing is left to refund on this payment." : `Only ${formatMoney(left)} is left to refund.`;
    throw invalidField("amount", message);
  }
  const clearing = paymentRail(payment.method).refunds.from === "original" ? null : input.clearing;
  if (clearing === "instant" && !supportsInstant("refund", payment.payerBank)) {
    throw invalidField(
      "clearing",
      `${bankName(payment.payerBank ?? "")} does not take instant refunds. Choose standard.`,
    );
  }
  if (paymentRail(payment.method).byCard && holdsCardNumber(input.reference ?? "")) {
    throw invalidField("reference", NO_CARD_NUMBERS);
  }
  const reference = input.reference ?? truncate(`Refund ${payment.reference}`, REFERENCE_LENGTH);
  return { amount: input.amount, reason: input.reason, clearing, reference };
}

export type RefundReview = RefundPlan & DebtPlan & Guarded & { leftAfter: number; approval: ApprovalReason | null };

/** Checks a refund as creating it would, and says what it would do. Changes nothing. */
export async function reviewRefund(ctx: Context, raw: unknown): Promise<RefundReview> {
  authorize(ctx, "refunds.write");
  const input = parseInput(refundInput, raw);
  await refuseUsedKey(ctx, input);
  const payment = await findOwned(db(), payments, ctx, input.paymentId, "payment");
  await requireRefundsKnown(db(), payment);
  await requireRefundable(db(), payment);
  return {
    ...planRefund(payment, input),
    ...(await planDebt(db(), payment, input, Boolean(ctx.session))),
    alike: await findAlike(ctx, refundsLike(ctx, input)),
    leftAfter: refundable(payment) - input.amount,
    approval: await previewApproval(db(), ctx, "refund", input.amount),
  };
}
