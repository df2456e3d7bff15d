import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { agreementTabs } from "@/components/agreements/status";
import { subscriptionColumns } from "@/components/subscriptions/columns";
import { RecurringFiguresRow } from "@/components/subscriptions/figures";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listPlans } from "@/lib/plans/list";
import { recurringFigures } from "@/lib/subscriptions/figures";
import { listSubscriptions } from "@/lib/subscriptions/list";
import { NewPlan } from "./new-plan";
import { NewSubscription } from "./new-subscription";

export const metadata: Metadata = { title: "Subscriptions" };

export default async function SubscriptionsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const [result, figures, plans] = await Promise.all([
    loadList(listSubscriptions(ctx, query)),
    load(recurringFigures(ctx)),
    load(listPlans(ctx, { status: "active", limit: 1 })),
  ]);
  const hasPlan = plans.rows.length > 0;
  return (
    <>
      <PageHeader title="Subscriptions">
        <Link href="/subscriptions/plans" className={buttonStyle()}>
          Plans
        </Link>
        {hasPlan ? <NewSubscription ctx={ctx} /> : <NewPlan ctx={ctx} />}
      </PageHeader>
      <RecurringFiguresRow figures={figures} />
      <ListView
        path="/subscriptions"
        query={query}
        result={result}
        columns={subscriptionColumns(ctx)}
        tabs={agreementTabs("active", "pending", "cancelled", "expired", "failed")}
        search="Search by reference, customer or plan"
        empty={{
          title: "No subscriptions yet",
          text: hasPlan
            ? "Choose New subscription, and send its link to a customer. Stitch collects each payment."
            : "Start with New plan: a price, and how often it is collected. Then subscribe a customer to it.",
        }}
      />
    </>
  );
}
