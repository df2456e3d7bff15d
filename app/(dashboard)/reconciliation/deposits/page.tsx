import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { depositColumns } from "@/components/reconciliation/columns";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { ListView } from "@/components/table/list-view";
import { listDeposits } from "@/lib/deposits/list";

export const metadata: Metadata = { title: "Direct deposits" };

export default async function DepositsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation/deposits"
        text="Money paid into your account at Stitch without a payment link. It is settled with your payments."
      />
      <ListView
        path="/reconciliation/deposits"
        query={query}
        result={await loadList(listDeposits(ctx, query))}
        columns={depositColumns(ctx)}
        search="Search by reference or amount"
        amounts
        empty={{
          title: "No direct deposits yet",
          text: "They appear by themselves, a few minutes after Stitch lists them.",
        }}
      />
    </>
  );
}
