import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import {
  captureHoldAction,
  giveUpChargeAction,
  reviewCaptureAction,
  voidHoldAction,
} from "@/app/(dashboard)/transactions/actions";
import { LinkCard } from "@/components/detail/link-card";
import { CaptureDialog } from "@/components/holds/capture-dialog";
import { MovementPage } from "@/components/movements/movement-page";
import { paymentFacts } from "@/components/payments/facts";
import { PaymentBadges } from "@/components/payments/status";
import { refundColumns } from "@/components/refunds/columns";
import { RefundDialog } from "@/components/refunds/refund-dialog";
import { RelatedList } from "@/components/table/related-list";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { can } from "@/lib/access/context";
import { awaitsSecure3d } from "@/lib/collections/words";
import { whyNoCapture, whyNoVoid } from "@/lib/holds/rules";
import { formatMoney } from "@/lib/money/format";
import { getPayment } from "@/lib/payments/get";
import { whyNoRefund } from "@/lib/payments/methods";
import { refundable } from "@/lib/payments/rules";
import { listRefunds } from "@/lib/refunds/list";
import { checkStatusAction, dismissAttentionAction } from "../../actions";
import { createRefundAction, reviewRefundAction } from "../../refunds/actions";
import { cancelPaymentAction } from "../actions";
import { TerminalPanel } from "./terminal-panel";
import { VaultPanel } from "./vault-panel";

export const metadata: Metadata = { title: "Payment" };

export default async function PaymentPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { payment, customer, url, ...surroundings } = await load(getPayment(ctx, (await params).id));
  const { id, status, refundCount, payerBank, payerLast4 } = payment;
  const charge = payment.method === "linked_account";
  const isLink = !charge && (payment.method !== "card_direct" || payment.retryable);
  const unanswered =
    charge && surroundings.uncertain && surroundings.attention.some(({ kind }) => kind === "no_answer");
  const skippable = payment.mandateId !== null && status === "queued" && payment.runId === null;
  const open =
    (payment.method === "link" || payment.method === "card_page" || payment.method === "card_direct" || charge) &&
    !unanswered &&
    (status === "queued" || status === "pending") &&
    !surroundings.cancelling;
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/transactions", label: "Transactions" }}
      row={payment}
      badges={<PaymentBadges payment={payment} />}
      surroundings={surroundings}
      check={checkStatusAction}
      dismiss={dismissAttentionAction}
      facts={paymentFacts(ctx, payment, customer)}
      actions={
        <>
          {open && can(ctx, "payments.write") && (
            <ConfirmButton
              action={cancelPaymentAction}
              id={id}
              label={isLink ? "Cancel link" : "Cancel payment"}
              keep={isLink ? "Keep link" : "Keep payment"}
              title={isLink ? "Cancel this payment link?" : "Cancel this payment?"}
            >
              The customer will no longer be able to pay it. If they are paying right now, that payment may still go
              through.
            </ConfirmButton>
          )}
          {skippable && can(ctx, "collections.write") && (
            <ConfirmButton
              action={cancelPaymentAction}
              id={id}
              label="Cancel collection"
              keep="Keep collection"
              title="Cancel this collection?"
            >
              Nothing is taken, and Paydesk does not collect for this period by itself. Later periods go ahead.
            </ConfirmButton>
          )}
          {unanswered && can(ctx, "accounts.manage") && (
            <ConfirmButton
              action={giveUpChargeAction}
              id={id}
              label="Mark as not charged"
              keep="Keep waiting"
              title="Mark this as not charged?"
            >
              Do this only once Stitch's dashboard or support has confirmed that it never happened. If it did, and you
              charge the account again, the customer pays twice.
            </ConfirmButton>
          )}
          {!whyNoVoid(payment) && can(ctx, "holds.close") && (
            <ConfirmButton
              action={voidHoldAction}
              id={id}
              label="Void"
              keep={status === "authorized" ? "Keep hold" : "Keep payment"}
              title={status === "authorized" ? "Void this hold?" : "Void this payment?"}
            >
              {formatMoney(payment.amount)} is released to the customer's card, and you get none of it. This cannot be
              undone.
            </ConfirmButton>
          )}
          {status === "authorized" && can(ctx, "holds.close") && (
            <CaptureDialog
              paymentId={id}
              held={payment.amount}
              offered={!whyNoCapture(payment)}
              review={reviewCaptureAction}
              capture={captureHoldAction}
            />
          )}
          {status === "succeeded" && !whyNoRefund(payment) && can(ctx, "refunds.write") && (
            <RefundDialog
              key={id}
              payment={{ id, method: payment.method, left: refundable(payment), refundCount, payerBank, payerLast4 }}
              review={reviewRefundAction}
              create={createRefundAction}
            />
          )}
        </>
      }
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
