import { db } from "@/db/client";
import type { Refund } from "@/db/schema/refunds";
import { createRefund } from "@/lib/providers/stitch/refunds";
import { creation } from "@/lib/status/instructions";
import { loadMovement } from "@/lib/status/tables";
import type { RefundReason } from "./rules";

export const createRefundInstruction = creation<Refund>({
  whenUncertain: "resend",
  async send({ client, row, nonce }) {
    const payment = await loadMovement(db(), row.paymentId);
    return createRefund(client, {
      ...row,
      nonce,
      reason: row.reason as RefundReason,
      paymentProviderId: payment.providerId ?? "",
    });
  },
});
