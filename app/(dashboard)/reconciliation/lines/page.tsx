import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { ButtonLink } from "@/components/base/ui/link";
import { BANK_LINE_COLUMNS } from "@/components/books/reconciliation/columns";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { ListView } from "@/components/platform/table/list-view";
import { Chooser, Selection } from "@/components/platform/table/selection";
import { formatMoney } from "@/lib/base/money/format";
import { LINE_LABELS } from "@/lib/base/types/statements";
import { needsAccount } from "@/lib/books/explanations/rules";
import { bankLineResource } from "@/lib/books/statements/resource";
import { can } from "@/lib/platform/access/context";
import { ExplainChosenButton } from "./explain";

export const metadata: Metadata = { title: "Bank lines" };

export default async function BankLinesPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(bankLineResource, props);
  const text = list.query.statement
    ? "The lines of one statement."
    : "The lines of your bank statements. Paydesk matches those that it is sure of, and your rules explain others. Open any that is left to match or explain it.";
  const rows = list.result.ok && can(ctx, "reconciliation.write") ? list.result.value.rows : [];
  const open = rows.filter(needsAccount);
  return (
    <>
      <ReconciliationHeader path="/reconciliation/lines" text={text}>
        <ButtonLink href="/reconciliation/rules">Rules</ButtonLink>
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <Selection
        rows={open.map(({ id, amount }) => ({ id, amount }))}
        hint="Tick lines to explain them together."
        actions={<ExplainChosenButton ctx={ctx} lines={open} />}
      >
        <ListView
          {...list}
          columns={BANK_LINE_COLUMNS}
          chooser={
            open.length > 0
              ? (line) =>
                  open.includes(line) && (
                    <Chooser id={line.id} label={`${line.description}, ${formatMoney(line.amount)}`} />
                  )
              : undefined
          }
          tabs={{ "": "All", ...LINE_LABELS }}
          search="Search by description, account or amount"
          empty={{
            title: "No bank lines yet",
            text: "Download a statement from your bank as CSV, xlsx, OFX, MT940 or CAMT.053, and choose Import statement.",
          }}
        />
      </Selection>
    </>
  );
}
