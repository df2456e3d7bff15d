import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { LinkCard } from "@/components/detail/link-card";
import { MovementPage } from "@/components/movements/movement-page";
import { paymentFacts } from "@/components/payments/facts";
import { PaidLine } from "@/components/payments/paid-line";
import { PaymentBadges } from "@/components/payments/status";
import { refundColumns } from "@/components/refunds/columns";
import { RunNotice } from "@/components/runs/run-notice";
import { RelatedList } from "@/components/table/related-list";
import { awaitsSecure3d } from "@/lib/collections/words";
import { getPayment } from "@/lib/payments/get";
import { listRefunds } from "@/lib/refunds/list";
import { checkStatusAction, dismissAttentionAction } from "../../actions";
import { PaymentActions, stageOf } from "./payment-actions";
import { TerminalPanel } from "./terminal-panel";
import { VaultPanel } from "./vault-panel";

export const metadata: Metadata = { title: "Payment" };

export default async function PaymentPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const detail = await load(getPayment(ctx, (await params).id));
  const { payment, customer, url, ...surroundings } = detail;
  const { id, status, refundCount } = payment;
  const { isLink, open } = stageOf(detail);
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
      surroundings={surroundings}
      check={checkStatusAction}
      dismiss={dismissAttentionAction}
      facts={paymentFacts(ctx, payment, customer)}
      actions={<PaymentActions ctx={ctx} detail={detail} />}
    >
      {url && (awaitsSecure3d(payment) || (open && (isLink || status === "pending"))) && (
        <LinkCard
          title="Payment link"
          label="Link to pay"
          url={url}
          expiresAt={payment.expiresAt}
          zone={ctx.timeZone}
        />
      )}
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
