import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { BANK_LINE_COLUMNS } from "@/components/reconciliation/columns";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { ListView } from "@/components/table/list-view";
import { listBankLines } from "@/lib/statements/list";
import { LINE_LABELS } from "@/lib/statements/types";

export const metadata: Metadata = { title: "Bank lines" };

export default async function BankLinesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const text = query.statement
    ? "The lines of one statement."
    : "The lines of your bank statements. Paydesk matches those that are clearly a settlement or a payout. Open any other to match or explain it.";
  return (
    <>
      <ReconciliationHeader path="/reconciliation/lines" text={text}>
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        path="/reconciliation/lines"
        query={query}
        result={await loadList(listBankLines(ctx, query))}
        columns={BANK_LINE_COLUMNS}
        tabs={{ "": "All", ...LINE_LABELS }}
        search="Search by description, account or amount"
        empty={{
          title: "No bank lines yet",
          text: "Download a statement from your bank as CSV, xlsx or OFX, and choose Import statement.",
        }}
      />
    </>
  );
}
