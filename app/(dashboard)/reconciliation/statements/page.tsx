import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { undoStatementAction } from "@/app/(dashboard)/reconciliation/actions";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { bankStatementColumns, undoColumn } from "@/components/books/reconciliation/columns";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { ListView } from "@/components/platform/table/list-view";
import { statementResource } from "@/lib/books/statements/resource";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Statements" };

export default async function StatementsPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(statementResource, props);
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation/statements"
        text="The bank statements that have been imported. They may overlap: a line is added only once."
      >
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        {...list}
        columns={[
          ...bankStatementColumns(ctx),
          ...(can(ctx, "reconciliation.write") ? [undoColumn(undoStatementAction)] : []),
        ]}
        search="Search by file or account"
        empty={{
          title: "No statements yet",
          text: "Download one from your bank as CSV, xlsx, OFX, MT940 or CAMT.053, and choose Import statement.",
        }}
      />
    </>
  );
}
