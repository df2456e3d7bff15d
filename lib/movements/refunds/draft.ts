import type { Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import { newMovement } from "@/lib/engine/status/queue";
import { requireRefundable } from "@/lib/movements/payments/refund-obstacle";
import { lockAccount } from "@/lib/parties/debts/load";
import type { Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { insertRow } from "@/lib/platform/rows";
import { type DebtPlan, planDebt } from "./debt";
import { requireRefundsKnown } from "./known";
import { planRefund, type RefundOrder } from "./review";

/** Checks a refund under its payment's lock, and writes its row. The caller then queues it, or has it wait for approval. */
export async function draftRefund(
  tx: Transaction,
  ctx: Context,
  id: string,
  input: RefundOrder,
): Promise<Refund & DebtPlan> {
  const payment = await findOwned(tx, payments, ctx, input.paymentId, "payment", "no key update");
  await requireRefundsKnown(tx, payment);
  await requireRefundable(tx, payment);
  const plan = planRefund(payment, input);
  if (payment.onAccount && payment.customerId) await lockAccount(tx, ctx, payment.customerId);
  const debt = await planDebt(tx, payment, input, Boolean(ctx.session));
  const refund = await insertRow(tx, refunds, {
    ...newMovement(id, { ...payment, id: payment.connectionId }),
    ...plan,
    debtStands: debt.debtStands,
    paymentId: payment.id,
  });
  return { ...refund, ...debt };
}
