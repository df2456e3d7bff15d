import type { Executor } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { AppError } from "@/lib/base/errors";
import { disconnected } from "@/lib/engine/connections/load";
import { loadConnection } from "@/lib/engine/registry/provider";
import { paymentRail } from "@/lib/engine/registry/rails";
import type { Capability } from "@/lib/parties/stitch/offers";
import { whyNot } from "@/lib/parties/stitch/offers";
import { payerInDoubt } from "./link-methods";
import { neverArrived } from "./rules";

export const PAY_OUT = "Send the customer a payout instead.";
export const VOID_AWAITS = "A void of this payment is waiting for approval.";

/** Why a payment cannot be refunded, as far as its own row tells. */
export function whyNoRefund(payment: Payment): string | null {
  if (payment.closing === "void") return "This payment is being voided, which gives all of it back.";
  if (neverArrived(payment)) return "Its money never arrived, so there is nothing to refund.";
  if (payment.voidAwaitsApproval) return VOID_AWAITS;
  if (payment.statusReason === "manually_completed")
    return `It was marked as paid by hand at Stitch, which has no payment to refund. ${PAY_OUT}`;
  if (payment.status === "succeeded" && payerInDoubt(payment))
    return "Stitch has not yet said how this was paid, which decides how it is refunded. Check its status first.";
  return paymentRail(payment.method).refunds.whyNot?.(payment) ?? null;
}

/** Why no refund of this payment may be made or released now, whatever its amount. */
export async function refundObstacle(tx: Executor, payment: Payment): Promise<string | null> {
  const { undoneAs, refunds } = paymentRail(payment.method);
  if (await undoneAs?.(tx, payment))
    return "Stitch has since said that this payment was voided, reversed or declined, so there is nothing to refund.";
  const connection = await loadConnection(payment.connectionId, tx);
  if (connection.disconnectedAt) return disconnected(connection);
  return (
    whyNoRefund(payment) ?? refunds.needs?.map((need) => whyNot(connection, need as Capability)).find(Boolean) ?? null
  );
}

export async function requireRefundable(tx: Executor, payment: Payment): Promise<void> {
  const obstacle = await refundObstacle(tx, payment);
  if (obstacle) throw new AppError("conflict", obstacle);
}

/** For a payment's page. A plain payout would leave its money on the customer's account, to be used again. */
export async function explainNoRefund(tx: Executor, payment: Payment): Promise<string | null> {
  const obstacle = await refundObstacle(tx, payment);
  const byCredit =
    "Refund their credit from the customer's page. A credit note on an invoice that it paid makes such credit.";
  return obstacle && payment.onAccount ? obstacle.replace(PAY_OUT, byCredit) : obstacle;
}
