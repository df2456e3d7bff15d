import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { statusTabs } from "@/components/movements/status";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { settlementColumns } from "@/components/settlements/columns";
import { ListView } from "@/components/table/list-view";
import { listSettlements } from "@/lib/settlements/list";

export const metadata: Metadata = { title: "Reconciliation" };

export default async function ReconciliationPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation"
        text="What Stitch has sent to your bank account, and the payments and direct deposits in each."
      >
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        path="/reconciliation"
        query={query}
        result={await loadList(listSettlements(ctx, query))}
        columns={settlementColumns(ctx)}
        tabs={statusTabs("succeeded", "submitted", "pending", "failed")}
        search="Search by reference or amount"
        amounts
        empty={{
          title: "No settlements yet",
          text: "They appear by themselves once Stitch pays out what it has collected for you. If customers pay straight into your own account, there are none.",
        }}
      />
    </>
  );
}
