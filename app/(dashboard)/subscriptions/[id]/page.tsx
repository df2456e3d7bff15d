import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { confirmUsageAction, dropUsageAction } from "@/app/(dashboard)/subscriptions/actions";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { LinkCard } from "@/components/detail/link-card";
import { paymentColumns } from "@/components/payments/columns";
import { SubscriptionBadges } from "@/components/subscriptions/columns";
import { explainSubscription, subscriptionFacts } from "@/components/subscriptions/facts";
import { usageColumns } from "@/components/subscriptions/usage-columns";
import { UsageDoubtNotice } from "@/components/subscriptions/usage-doubt";
import { RelatedList } from "@/components/table/related-list";
import { Callout } from "@/components/ui/callout";
import { listPayments } from "@/lib/payments/list";
import { subscriptionSentence } from "@/lib/plans/terms";
import { getSubscription } from "@/lib/subscriptions/get";
import { awaitsApproval } from "@/lib/subscriptions/rules";
import { listUsage } from "@/lib/subscriptions/usage/list";
import { SubscriptionActions } from "./subscription-actions";

export const metadata: Metadata = { title: "Subscription" };

export default async function SubscriptionPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const detail = await load(getSubscription(ctx, (await params).id));
  const { subscription, doubt } = detail;
  const { id, plan, activeAt } = subscription;
  const filter = { subscription: id, limit: 8 };
  const [payments, usage] = await Promise.all([listPayments(ctx, filter), listUsage(ctx, filter)]);
  const meaning = explainSubscription(subscription);

  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/subscriptions", label: "Subscriptions" }}
      title={`${plan.name} for ${subscription.customerName}`}
      badges={<SubscriptionBadges subscription={subscription} />}
      text={subscriptionSentence(plan, subscription)}
      activity={detail.activity}
      facts={subscriptionFacts(ctx, subscription)}
      actions={<SubscriptionActions ctx={ctx} detail={detail} />}
      notices={
        <>
          {doubt && <UsageDoubtNotice ctx={ctx} doubt={doubt} confirm={confirmUsageAction} drop={dropUsageAction} />}
          <AttentionNotices
            ctx={ctx}
            items={detail.attention.filter(({ kind }) => kind !== "review")}
            dismiss={dismissAttentionAction}
          />
          {meaning && <Callout tone="info">{meaning}</Callout>}
        </>
      }
    >
      {awaitsApproval(subscription) && (
        <LinkCard
          title="Link"
          label="Link to approve"
          url={detail.url}
          expiresAt={subscription.expiresAt}
          zone={ctx.timeZone}
        />
      )}
      {(activeAt || payments.rows.length > 0) && (
        <RelatedList
          title="Payments"
          all={`/transactions?subscription=${id}`}
          page={payments}
          columns={paymentColumns(ctx)}
          without={["Customer", "Method", "Funds"]}
          empty="None yet. Stitch collects each one by itself, on its day."
        />
      )}
      {activeAt && plan.model === "usage" && (
        <RelatedList
          title="Usage"
          all={`/subscriptions/usage?subscription=${id}`}
          page={usage}
          columns={usageColumns(ctx)}
          empty="None reported yet. Report usage adds units to the next collection."
        />
      )}
    </DetailPage>
  );
}
