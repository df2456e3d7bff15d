import type { Executor } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { AppError } from "@/lib/errors";
import { whyNoRefund } from "@/lib/payments/methods";
import { undoneAs } from "@/lib/terminals/undone";

/** Why no refund of this payment may be made or released now, whatever its amount. */
export async function refundObstacle(tx: Executor, payment: Payment): Promise<string | null> {
  if (!(await undoneAs(tx, payment))) return whyNoRefund(payment);
  return "Stitch has since said that this payment was voided, reversed or declined, so there is nothing to refund.";
}

export async function requireRefundable(tx: Executor, payment: Payment): Promise<void> {
  const obstacle = await refundObstacle(tx, payment);
  if (obstacle) throw new AppError("conflict", obstacle);
}
