import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { undoStatementAction } from "@/app/(dashboard)/reconciliation/actions";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { bankStatementColumns, undoColumn } from "@/components/reconciliation/columns";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { ListView } from "@/components/table/list-view";
import { can } from "@/lib/access/context";
import { listBankStatements } from "@/lib/statements/list";

export const metadata: Metadata = { title: "Statements" };

export default async function StatementsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation/statements"
        text="The bank statements that have been imported. They may overlap: a line is added only once."
      >
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        path="/reconciliation/statements"
        query={query}
        result={await loadList(listBankStatements(ctx, query))}
        columns={[
          ...bankStatementColumns(ctx),
          ...(can(ctx, "reconciliation.write") ? [undoColumn(undoStatementAction)] : []),
        ]}
        search="Search by file or account"
        empty={{
          title: "No statements yet",
          text: "Download one from your bank as CSV, xlsx or OFX, and choose Import statement.",
        }}
      />
    </>
  );
}
