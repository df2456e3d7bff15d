import type { ReactNode } from "react";
import { RefundDialog } from "@/components/movements/refunds/refund-dialog";
import { paymentRail } from "@/lib/engine/registry/rails";
import type { PaymentDetail } from "@/lib/movements/payments/get";
import { refundable } from "@/lib/movements/payments/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { createRefundAction, reviewRefundAction } from "./actions";

interface Props {
  ctx: Context;
  payment: PaymentDetail["payment"];
  credit: number | null;
  creditOnly?: boolean;
}

export function RefundButton({ ctx, payment, credit, creditOnly }: Props): ReactNode {
  if (!can(ctx, "refunds.write")) return null;
  const { id, method, refundCount, payerBank, payerLast4 } = payment;
  const rail = paymentRail(method);
  return (
    <RefundDialog
      key={id}
      payment={{ id, method, left: refundable(payment), credit, refundCount, payerBank, payerLast4 }}
      creditOnly={creditOnly}
      byTransfer={rail.refunds.from === "float"}
      byCard={rail.byCard === true}
      review={reviewRefundAction}
      create={createRefundAction}
    />
  );
}
