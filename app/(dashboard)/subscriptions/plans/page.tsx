import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { PLAN_LABELS, planColumns } from "@/components/subscriptions/plan-columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listPlans } from "@/lib/plans/list";
import { NewPlan } from "../new-plan";

export const metadata: Metadata = { title: "Plans" };

export default async function PlansPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Plans" back={{ href: "/subscriptions", label: "Subscriptions" }}>
        <NewPlan ctx={ctx} />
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
