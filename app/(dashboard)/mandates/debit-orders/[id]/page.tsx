import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { LinkCard } from "@/components/detail/link-card";
import {
  DebitOrderBadge,
  DebitOrderNotices,
  DebitOrderTerms,
  debitOrderFacts,
} from "@/components/softycomp/debit-order";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { type Context, can } from "@/lib/access/context";
import { type DebitOrderDetail, getDebitOrder } from "@/lib/softycomp/orders/get";
import { ASSUMED_CALL, describeDebit } from "@/lib/softycomp/words";
import {
  cancelDebitOrderAction,
  checkDebitOrderAction,
  giveUpDebitOrderAction,
  resendDebitOrderAction,
} from "../actions";

export const metadata: Metadata = { title: "Debit order" };

export default async function DebitOrderPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const detail = await load(getDebitOrder(ctx, (await params).id));
  const { order } = detail;
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/mandates", label: "Mandates" }}
      title={order.reference}
      badges={<DebitOrderBadge order={order} />}
      text={describeDebit(order.terms)}
      activity={detail.activity}
      actions={<OrderActions ctx={ctx} detail={detail} />}
      notices={
        <>
          <AttentionNotices ctx={ctx} items={detail.attention} dismiss={dismissAttentionAction} />
          <DebitOrderNotices {...detail} />
        </>
      }
      facts={debitOrderFacts(ctx, order)}
    >
      {order.status === "pending" && order.signingUrl && (
        <LinkCard title="Link" label="Link to sign" url={order.signingUrl} zone={ctx.timeZone} />
      )}
      <DebitOrderTerms {...detail} />
    </DetailPage>
  );
}

function OrderActions({ ctx, detail }: { ctx: Context; detail: DebitOrderDetail }): ReactNode {
  const { order, uncertain, cancelling } = detail;
  const { id, status, marker } = order;
  if (status === "failed" || status === "cancelled") return null;
  return (
    <>
      {can(ctx, "status.check") && <ActionButton action={checkDebitOrderAction} id={id} label="Check status" />}
      {uncertain && can(ctx, "collections.write") && (
        <>
          <ConfirmButton
            action={resendDebitOrderAction}
            id={id}
            label="Send again"
            keep="Keep waiting"
            title="Send this debit order again?"
          >
            First check at Softy Comp that nothing has {marker} in its description. If the first attempt did arrive, the
            customer could be debited twice.
          </ConfirmButton>
          <ConfirmButton
            action={giveUpDebitOrderAction}
            id={id}
            label="Give up"
            keep="Keep waiting"
            title="Give up this debit order?"
          >
            It will not be sent again. Should it still turn up at Softy Comp, Paydesk asks for it to be cancelled.
          </ConfirmButton>
        </>
      )}
      {!uncertain && !cancelling && can(ctx, "mandates.write") && (
        <ConfirmButton
          action={cancelDebitOrderAction}
          id={id}
          label="Cancel debit order"
          keep="Keep debit order"
          title="Cancel this debit order?"
        >
          {order.providerId
            ? `Paydesk asks Softy Comp to stop collecting, and shows it as cancelled once Softy Comp does. ${ASSUMED_CALL}`
            : "Softy Comp has no collection for it yet. Should one still turn up, Paydesk asks for it to be cancelled."}
        </ConfirmButton>
      )}
    </>
  );
}
