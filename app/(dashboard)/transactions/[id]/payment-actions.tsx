import type { ReactNode } from "react";
import { AllocateButton } from "@/app/(dashboard)/allocations/allocation";
import { RefundButton } from "@/app/(dashboard)/refunds/refund-button";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { CaptureDialog } from "@/components/movements/rails/holds/capture-dialog";
import type { Placing } from "@/lib/books/allocations/get";
import type { PaymentDetail } from "@/lib/movements/payments/get";
import { isRequest } from "@/lib/movements/payments/link-methods";
import { renewalOf } from "@/lib/movements/payments/renewal";
import { whyNoCapture, whyNoVoid } from "@/lib/movements/rails/holds/rules";
import { spare } from "@/lib/parties/debts/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { cancelPaymentAction, captureHoldAction, giveUpChargeAction, reviewCaptureAction } from "../actions";
import { NewPaymentLink } from "../new-payment-link";
import { AssignButton } from "./assign-button";
import { VoidButton } from "./void-button";

/** Whether it began as a link, can still be paid or cancelled, or is a charge that got no answer. */
export function stageOf({ payment, uncertain, attention, cancelling }: PaymentDetail): {
  isLink: boolean;
  open: boolean;
  unanswered: boolean;
} {
  const { method, status } = payment;
  const charge = method === "linked_account";
  const unanswered = charge && uncertain && attention.some(({ kind }) => kind === "no_answer");
  const cancellable = charge || isRequest(method) || method === "card_direct";
  return {
    isLink: !charge && (method !== "card_direct" || payment.retryable),
    open: cancellable && !unanswered && (status === "queued" || status === "pending") && !cancelling,
    unanswered,
  };
}

interface Props {
  ctx: Context;
  detail: PaymentDetail;
  placing: Placing | null;
}

export function PaymentActions({ ctx, detail, placing }: Props): ReactNode {
  const { payment, customer } = detail;
  const { id, status } = payment;
  const { isLink, open, unanswered } = stageOf(detail);
  const skippable = payment.mandateId !== null && status === "queued" && payment.runId === null;
  // Once a short payment is marked as handled, another link would ask for its rest twice.
  const handled = status === "succeeded" && !detail.attention.some(({ kind }) => kind === "amount");
  const renewal = handled ? null : renewalOf(payment, placing?.parts);
  return (
    <>
      <AssignButton ctx={ctx} detail={detail} />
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
          Paydesk will not send it, nor collect for this period by itself. Later periods go ahead.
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
      {!whyNoVoid(payment) && can(ctx, "holds.close") && <VoidButton ctx={ctx} payment={payment} />}
      {status === "authorized" && can(ctx, "holds.close") && (
        <CaptureDialog
          paymentId={id}
          held={payment.amount}
          offered={!whyNoCapture(payment)}
          review={reviewCaptureAction}
          capture={captureHoldAction}
        />
      )}
      {!customer?.erasedAt && <AllocateButton ctx={ctx} source={payment} placing={placing} />}
      {status === "succeeded" && !detail.noRefund && (
        <RefundButton ctx={ctx} payment={payment} credit={placing && spare(placing.tender)} />
      )}
      {renewal && (
        <NewPaymentLink
          ctx={ctx}
          {...renewal}
          customer={customer && !customer.erasedAt ? { id: customer.id, label: customer.name } : undefined}
        />
      )}
    </>
  );
}
