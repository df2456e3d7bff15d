import { CopyText } from "@/components/ui/copy";
import type { FactList } from "@/components/ui/facts";
import { RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { Subscription } from "@/db/schema/subscriptions";
import type { Context } from "@/lib/access/context";
import { counted } from "@/lib/counts";
import { formatInstant } from "@/lib/days";
import { formatMoney } from "@/lib/money/format";
import { describeTrial } from "@/lib/plans/terms";
import type { SubscriptionRow } from "@/lib/subscriptions/list";
import { awaitsApproval, isInTrial } from "@/lib/subscriptions/rules";
import { nextCollectionOf } from "./columns";

export function subscriptionFacts(ctx: Context, subscription: SubscriptionRow): FactList {
  const { plan, trial, trialEndsAt, unbilledUnits, activeAt, providerId } = subscription;
  const { timeZone } = ctx;
  return {
    Customer: <RecordLink id={subscription.customerId}>{subscription.customerName}</RecordLink>,
    Plan: <RecordLink id={plan.id}>{plan.name}</RecordLink>,
    Reference: subscription.reference,
    "Next collection": nextCollectionOf(ctx, subscription),
    "Not yet billed":
      activeAt &&
      unbilledUnits !== null &&
      `${counted(unbilledUnits, "unit")} (${formatMoney(unbilledUnits * plan.amount)})`,
    Trial: trial && describeTrial(trial),
    "Full price from":
      isInTrial(subscription) && trialEndsAt && formatInstant(trialEndsAt, { timeZone, dateStyle: "medium" }),
    Approved: activeAt && <Time at={activeAt} zone={timeZone} />,
    Created: <Time at={subscription.createdAt} zone={timeZone} />,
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
  if (row.status === "pending" && !awaitsApproval(row))
    return "The time to approve it is up. Waiting for Stitch's last word.";
  return row.status === "cancelled" && row.unbilledUnits
    ? `Stitch shows ${counted(row.unbilledUnits, "unit")} that it has not billed. Ask Stitch whether it will before you bill them another way.`
    : null;
}
