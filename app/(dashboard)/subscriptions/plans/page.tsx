import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { createPlanAction } from "@/app/(dashboard)/subscriptions/actions";
import { PLAN_LABELS, planColumns } from "@/components/subscriptions/plan-columns";
import { PlanDialog } from "@/components/subscriptions/plan-dialog";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listPlans } from "@/lib/plans/list";

export const metadata: Metadata = { title: "Plans" };

export default async function PlansPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Plans" back={{ href: "/subscriptions", label: "Subscriptions" }}>
        {can(ctx, "subscriptions.write") && (
          <PlanDialog create={createPlanAction} searchConnections={searchConnectionsAction} />
        )}
      </PageHeader>
      <ListView
        path="/subscriptions/plans"
        query={query}
        result={await loadList(listPlans(ctx, query))}
        columns={planColumns(ctx)}
        tabs={{ "": "All", ...PLAN_LABELS }}
        search="Search by name or reference"
        empty={{
          title: "No plans yet",
          text: "A plan is a price and how often it is collected. Choose New plan to make one.",
        }}
      />
    </>
  );
}
