import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { Allocation } from "@/app/(dashboard)/allocations/allocation";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { DebitNotice } from "@/app/(dashboard)/mandates/debit-notice";
import { MovementPage } from "@/app/(dashboard)/movement-page";
import { Outreach } from "@/app/(dashboard)/settings/messages/outreach";
import { RunNotice } from "@/components/billing/runs/run-notice";
import { paymentFacts } from "@/components/movements/payments/facts";
import { PaidLine } from "@/components/movements/payments/paid-line";
import { RefusedNotice } from "@/components/movements/payments/refused-notice";
import { PaymentBadges } from "@/components/movements/payments/status";
import { refundColumns } from "@/components/movements/refunds/columns";
import { LinkCard } from "@/components/platform/detail/link-card";
import { RelatedList } from "@/components/platform/table/related-list";
import { awaitsSecure3d } from "@/lib/billing/collections/words";
import { getPlacing } from "@/lib/books/allocations/get";
import { getPayment } from "@/lib/movements/payments/get";
import { listRefunds } from "@/lib/movements/refunds/list";
import { PaymentActions, stageOf } from "./payment-actions";
import { TerminalPanel } from "./terminal-panel";
import { VaultPanel } from "./vault-panel";

export const metadata: Metadata = { title: "Payment" };

export default async function PaymentPage(props: IdProps): Promise<ReactNode> {
  const [ctx, detail] = await loadRecord(getPayment, props);
  const { payment, customer, url, ...surroundings } = detail;
  const { id, status, refundCount } = payment;
  const { isLink, open } = stageOf(detail);
  const placing = payment.onAccount ? await getPlacing(ctx, id) : null;
  const challenged = awaitsSecure3d(payment) && !payment.expiresAt;
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/transactions", label: "Transactions" }}
      row={payment}
      badges={<PaymentBadges payment={payment} />}
      summary={
        status === "succeeded" &&
        payment.funds !== "unsettled" && <PaidLine payment={payment} payer={customer?.name} zone={ctx.timeZone} />
      }
      approval={payment.voidAwaitsApproval && <ApprovalNotice ctx={ctx} subjectId={id} />}
      surroundings={surroundings}
      facts={paymentFacts(ctx, detail)}
      actions={<PaymentActions ctx={ctx} detail={detail} placing={placing} />}
    >
      <RefusedNotice payment={payment} />
      <DebitNotice ctx={ctx} payment={payment} />
      {url && (challenged || (open && (isLink || status === "pending"))) && (
        <LinkCard
          title="Payment link"
          label="Link to pay"
          url={url}
          // The bank ends its 3-D Secure check at a time that it does not tell.
          expiresAt={challenged ? undefined : payment.expiresAt}
          zone={ctx.timeZone}
        />
      )}
      <Outreach ctx={ctx} subject={payment} kinds={["link"]} />
      <Allocation ctx={ctx} source={payment} placing={placing} />
      <RunNotice payments={[payment]} />
      {payment.method === "terminal" && <TerminalPanel ctx={ctx} payment={payment} />}
      {payment.method === "vault" && <VaultPanel ctx={ctx} payment={payment} />}
      {refundCount > 0 && (
        <RelatedList
          title="Refunds"
          all={`/refunds?payment=${id}`}
          page={await listRefunds(ctx, { payment: id, limit: 10 })}
          columns={refundColumns(ctx)}
          without={["Customer", "Payment"]}
        />
      )}
    </MovementPage>
  );
}
