import { db } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import type { Refund } from "@/db/schema/refunds";
import { isTransaction } from "@/lib/payments/rules";
import { createRefund } from "@/lib/providers/stitch/refunds";
import { refundTransaction } from "@/lib/providers/stitch/transactions";
import { creation } from "@/lib/status/instructions";
import { loadMovement } from "@/lib/status/tables";
import type { RefundReason } from "./rules";

export const createRefundInstruction = creation<Refund>({
  whenUncertain: "resend",
  async send({ client, row, nonce }) {
    const payment = (await loadMovement(db(), row.paymentId)) as Payment;
    return (isTransaction(payment.method) ? refundTransaction : createRefund)(client, {
      ...row,
      nonce,
      reason: row.reason as RefundReason,
      paymentProviderId: payment.providerId ?? "",
    });
  },
});
