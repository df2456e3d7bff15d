import type { ReactNode } from "react";
import {
  cancelCustomerSubscriptionsAction,
  cancelSubscriptionAction,
  checkSubscriptionAction,
  reportUsageAction,
  reviewUsageAction,
} from "@/app/(dashboard)/subscriptions/actions";
import { UsageDialog } from "@/components/subscriptions/usage-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { type Context, can } from "@/lib/access/context";
import { counted } from "@/lib/counts";
import type { SubscriptionDetail } from "@/lib/subscriptions/get";
import { LIVE_STATUSES } from "@/lib/subscriptions/rules";

export function SubscriptionActions({ ctx, detail }: { ctx: Context; detail: SubscriptionDetail }): ReactNode {
  const { subscription, cancellable } = detail;
  const { id, status, customerId, customerName } = subscription;
  const open = can(ctx, "subscriptions.write") && LIVE_STATUSES.includes(status) && !subscription.cancellingAt;
  const loss = subscription.unbilledUnits
    ? ` The ${counted(subscription.unbilledUnits, "unit")} not yet billed may never be.`
    : "";
  return (
    <>
      {can(ctx, "status.check") && <ActionButton action={checkSubscriptionAction} id={id} label="Check status" />}
      {open && cancellable > 1 && (
        <ConfirmButton
          action={cancelCustomerSubscriptionsAction}
          id={customerId}
          label={`Cancel all ${cancellable}`}
          keep="Keep them"
          title="Cancel all of this customer's subscriptions?"
        >
          {customerName} has {cancellable} that are active or waiting. Stitch stops collecting on all of them, and usage
          not yet billed may never be. This cannot be undone.
        </ConfirmButton>
      )}
      {open && (
        <ConfirmButton
          action={cancelSubscriptionAction}
          id={id}
          label="Cancel subscription"
          keep="Keep it"
          title="Cancel this subscription?"
        >
          {status === "active"
            ? `Stitch stops collecting, and nothing is refunded.${loss}`
            : "The customer will no longer be able to approve it."}{" "}
          This cannot be undone.
        </ConfirmButton>
      )}
      {open && status === "active" && subscription.plan.model === "usage" && (
        <UsageDialog subscriptionId={id} review={reviewUsageAction} report={reportUsageAction} />
      )}
    </>
  );
}
