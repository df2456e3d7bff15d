import { CopyText } from "@/components/base/ui/copy";
import type { FactList } from "@/components/base/ui/facts";
import { RecordLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { shopFacts } from "@/components/platform/shop/facts";
import type { Subscription } from "@/db/schema/subscriptions";
import { counted } from "@/lib/base/counts";
import { formatInstant } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { describeTrial } from "@/lib/billing/plans/terms";
import type { SubscriptionDetail } from "@/lib/billing/subscriptions/get";
import { awaitsApproval, isInTrial } from "@/lib/billing/subscriptions/rules";
import type { Context } from "@/lib/platform/access/context";
import { nextCollectionOf } from "./columns";

export function subscriptionFacts(
  ctx: Context,
  { subscription, limits, stitchReference }: SubscriptionDetail,
): FactList {
  const { plan, trial, trialEndsAt, unbilledUnits, activeAt, providerId } = subscription;
  const { timeZone } = ctx;
  return {
    Customer: <RecordLink id={subscription.customerId}>{subscription.customerName}</RecordLink>,
    Plan: <RecordLink id={plan.id}>{plan.name}</RecordLink>,
    Reference: subscription.reference,
    "Reference at Stitch": stitchReference !== subscription.reference && stitchReference,
    "Next collection": nextCollectionOf(ctx, subscription),
    "Not yet billed":
      activeAt &&
      unbilledUnits !== null &&
      `${counted(unbilledUnits, "unit")} (${formatMoney(unbilledUnits * plan.amount)})`,
    Trial: trial && describeTrial(trial),
    "Full price from":
      isInTrial(subscription) &&
      trialEndsAt &&
      `${limits.trialIsCounted ? "About " : ""}${formatInstant(trialEndsAt, { timeZone, dateStyle: "medium" })}`,
    "Approval confirmed": activeAt && <Time at={activeAt} zone={timeZone} />,
    Created: <Time at={subscription.createdAt} zone={timeZone} />,
    ...shopFacts(subscription),
    ID: <CopyText text={subscription.id} />,
    "Stitch ID": providerId && <CopyText text={providerId} />,
  };
}

/** What a status means now, where the badge does not say it all. */
export function explainSubscription(row: Subscription): string | null {
  if (row.cancellingAt)
    return "Waiting for Stitch to confirm the cancellation. Until it does, a payment can still be collected.";
  if (row.status === "queued")
    return "Saved, and being set up at Stitch. The customer's link appears once that is done.";
  if (row.uncheckedSince)
    return row.status === "pending"
      ? "Stitch does not show this subscription's status. The customer may have approved it: Paydesk learns of that from the first payment. Look in Stitch's dashboard before you subscribe them again."
      : "Stitch does not show this subscription's status, so Paydesk would not learn of a cancellation there. Payments still arrive.";
  if (row.status === "pending" && !awaitsApproval(row))
    return "The time to approve it is up. Waiting for Stitch's last word.";
  return row.status === "cancelled" && row.unbilledUnits
    ? `Stitch shows ${counted(row.unbilledUnits, "unit")} that it has not billed. Ask Stitch whether it will before you bill them another way.`
    : null;
}

/** What cannot be promised of the list of payments, where Stitch keeps none for each subscription. */
export function explainPayments({ paymentList }: SubscriptionDetail["limits"]): string | null {
  if (paymentList === "own") return null;
  return paymentList === "client"
    ? "Payments come by webhook. Paydesk looks for any that it missed in Stitch's list of transactions, which may not hold them all."
    : "Payments come only by webhook. One whose webhook never arrives is missing here.";
}
