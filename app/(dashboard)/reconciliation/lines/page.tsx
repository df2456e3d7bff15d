import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { BANK_LINE_COLUMNS } from "@/components/books/reconciliation/columns";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { ListView } from "@/components/platform/table/list-view";
import { LINE_LABELS } from "@/lib/base/types/statements";
import { bankLineResource } from "@/lib/books/statements/resource";

export const metadata: Metadata = { title: "Bank lines" };

export default async function BankLinesPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(bankLineResource, props);
  const text = list.query.statement
    ? "The lines of one statement."
    : "The lines of your bank statements. Paydesk matches those that are clearly a settlement or a payout. Open any other to match or explain it.";
  return (
    <>
      <ReconciliationHeader path="/reconciliation/lines" text={text}>
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        {...list}
        columns={BANK_LINE_COLUMNS}
        tabs={{ "": "All", ...LINE_LABELS }}
        search="Search by description, account or amount"
        empty={{
          title: "No bank lines yet",
          text: "Download a statement from your bank as CSV, xlsx, OFX, MT940 or CAMT.053, and choose Import statement.",
        }}
      />
    </>
  );
}
