import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { CLEARING_LABELS } from "@/components/movements/clearing";
import { MovementPage } from "@/components/movements/movement-page";
import { PausedQueue } from "@/components/payouts/paused-queue";
import { RecordLink } from "@/components/ui/link";
import { getFloats } from "@/lib/float/get";
import { formatMoney } from "@/lib/money/format";
import { isPolled } from "@/lib/payments/methods";
import { payerAccount } from "@/lib/payments/rules";
import { getRefund } from "@/lib/refunds/get";
import { reasonLabel } from "@/lib/refunds/rules";
import { checkStatusAction, dismissAttentionAction } from "../../actions";

export const metadata: Metadata = { title: "Refund" };

export default async function RefundPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { refund, payment, customer, ...surroundings } = await load(getRefund(ctx, (await params).id));
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/refunds", label: "Refunds" }}
      row={refund}
      polled={isPolled(payment)}
      approval={<ApprovalNotice ctx={ctx} subjectId={refund.id} />}
      surroundings={surroundings}
      check={checkStatusAction}
      dismiss={dismissAttentionAction}
      facts={{
        Payment: <RecordLink id={payment.id}>{`${payment.reference}, ${formatMoney(payment.amount)}`}</RecordLink>,
        Customer: customer && <RecordLink id={customer.id}>{customer.name}</RecordLink>,
        Account: payerAccount(payment),
        Reason: reasonLabel(refund.reason),
        Clearing: refund.clearing && CLEARING_LABELS[refund.clearing],
      }}
    >
      {refund.status === "paused" && <PausedQueue floats={await getFloats(ctx)} current={refund} />}
    </MovementPage>
  );
}
