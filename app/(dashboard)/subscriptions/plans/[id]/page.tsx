import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { NewSubscription } from "@/app/(dashboard)/subscriptions/new-subscription";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { subscriptionColumns } from "@/components/subscriptions/columns";
import { PlanBadge } from "@/components/subscriptions/plan-columns";
import { RelatedList } from "@/components/table/related-list";
import { CopyText } from "@/components/ui/copy";
import { Time } from "@/components/ui/time";
import { getPlan } from "@/lib/plans/get";
import { describePrice, describeTrial, subscriptionSentence } from "@/lib/plans/terms";
import { listSubscriptions } from "@/lib/subscriptions/list";

export const metadata: Metadata = { title: "Plan" };

export default async function PlanPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { plan, activity, attention } = await load(getPlan(ctx, (await params).id));
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/subscriptions/plans", label: "Plans" }}
      title={plan.name}
      badges={<PlanBadge status={plan.status} />}
      text={subscriptionSentence(plan, { collectionDay: null, trial: plan.trial })}
      activity={activity}
      actions={plan.status === "active" && <NewSubscription ctx={ctx} plan={plan} />}
      notices={<AttentionNotices ctx={ctx} items={attention} dismiss={dismissAttentionAction} />}
      facts={{
        Price: describePrice(plan),
        Trial: plan.trial && describeTrial(plan.trial),
        Reference: plan.reference,
        "Active subscribers": plan.subscribers,
        Created: <Time at={plan.createdAt} zone={ctx.timeZone} />,
        ID: <CopyText text={plan.id} />,
        "Stitch ID": plan.providerId && <CopyText text={plan.providerId} />,
      }}
    >
      {plan.status !== "failed" && (
        <RelatedList
          title="Subscriptions"
          all={`/subscriptions?plan=${plan.id}`}
          page={await listSubscriptions(ctx, { plan: plan.id, limit: 8 })}
          columns={subscriptionColumns(ctx)}
          without={["Plan", "Price"]}
          empty={
            plan.status === "queued"
              ? "Customers can subscribe once Stitch has accepted the plan."
              : "None yet. New subscription gives you a link for a customer to approve."
          }
        />
      )}
    </DetailPage>
  );
}
