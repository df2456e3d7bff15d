import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { compareNowAction } from "@/app/(dashboard)/reconciliation/actions";
import { comparisonColumns } from "@/components/reconciliation/columns";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { ListView } from "@/components/table/list-view";
import { ActionButton } from "@/components/ui/action-button";
import { can } from "@/lib/access/context";
import { listComparisons } from "@/lib/reconciliation/list";
import { COMPARED_DAYS } from "@/lib/reconciliation/types";

export const metadata: Metadata = { title: "Comparisons" };

export default async function ComparisonsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation/comparisons"
        text={`Each day Paydesk compares its last ${COMPARED_DAYS} days with Stitch's lists, and keeps the report. Comparing changes nothing.`}
      >
        {can(ctx, "reconciliation.write") && <ActionButton action={compareNowAction} id="" label="Compare now" />}
      </ReconciliationHeader>
      <ListView
        path="/reconciliation/comparisons"
        query={query}
        result={await loadList(listComparisons(ctx, query))}
        columns={comparisonColumns(ctx)}
        search="Search by connection"
        empty={{
          title: "No comparisons yet",
          text: "The first runs a day after you connect Stitch. To have one sooner, choose Compare now.",
        }}
      />
    </>
  );
}
