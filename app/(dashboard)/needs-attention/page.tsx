import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { attentionColumns } from "@/components/attention/columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listAttention } from "@/lib/attention/list";
import { dismissAttentionAction } from "../actions";

export const metadata: Metadata = { title: "Needs attention" };

export default async function AttentionPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Needs attention" text="What Paydesk cannot settle by itself, and whose move it is." />
      <ListView
        path="/needs-attention"
        query={query}
        result={await loadList(listAttention(ctx, query))}
        columns={attentionColumns(ctx, dismissAttentionAction)}
        tabs={{ "": "Open", resolved: "Resolved" }}
        search="Search items"
        empty={{
          title: "Nothing needs attention",
          text: "Paused, failed, reversed and unanswered payments, refunds and payouts appear here.",
        }}
      />
    </>
  );
}
