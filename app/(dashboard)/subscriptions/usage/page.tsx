import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { usageColumns } from "@/components/subscriptions/usage-columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listUsage } from "@/lib/subscriptions/usage/list";

export const metadata: Metadata = { title: "Usage reports" };

export default async function UsagePage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Usage reports" back={{ href: "/subscriptions", label: "Subscriptions" }} />
      <ListView
        path="/subscriptions/usage"
        query={query}
        result={await loadList(listUsage(ctx, query))}
        columns={usageColumns(ctx)}
        search="Search by note"
        empty={{ title: "No usage yet", text: "Open a subscription to a usage plan, and choose Report usage." }}
      />
    </>
  );
}
