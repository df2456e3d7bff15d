import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { MovementPage } from "@/app/(dashboard)/movement-page";
import { RecordLink } from "@/components/base/ui/link";
import { CLEARING_LABELS } from "@/components/engine/status/clearing";
import { PausedQueue } from "@/components/movements/payouts/paused-queue";
import { formatMoney } from "@/lib/base/money/format";
import { getFloats } from "@/lib/engine/float/get";
import { isPolled } from "@/lib/engine/registry/rails";
import { payerAccount } from "@/lib/movements/payments/rules";
import { getRefund } from "@/lib/movements/refunds/get";
import { reasonLabel } from "@/lib/movements/refunds/rules";

export const metadata: Metadata = { title: "Refund" };

export default async function RefundPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { refund, payment, customer, ...surroundings }] = await loadRecord(getRefund, props);
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/refunds", label: "Refunds" }}
      row={refund}
      polled={isPolled(payment)}
      approval={<ApprovalNotice ctx={ctx} subjectId={refund.id} />}
      surroundings={surroundings}
      facts={{
        Payment: <RecordLink id={payment.id}>{`${payment.reference}, ${formatMoney(payment.amount)}`}</RecordLink>,
        Customer: customer && <RecordLink id={customer.id}>{customer.name}</RecordLink>,
        Account: payerAccount(payment),
        Reason: reasonLabel(refund.reason),
        "What it had paid": payment.onAccount && !refund.debtStands && "Is no longer owed",
        Clearing: refund.clearing && CLEARING_LABELS[refund.clearing],
      }}
    >
      {refund.status === "paused" && <PausedQueue floats={await getFloats(ctx)} current={refund} />}
    </MovementPage>
  );
}
