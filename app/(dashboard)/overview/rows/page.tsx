import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { entryColumns } from "@/components/overview/columns";
import { FigureHeader } from "@/components/overview/figure-header";
import { ListView } from "@/components/table/list-view";
import { getFigure, listFigureRows } from "@/lib/overview/rows";

export const metadata: Metadata = { title: "Rows behind a figure" };

export default async function FigureRowsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const [total, result] = await Promise.all([loadList(getFigure(ctx, query)), loadList(listFigureRows(ctx, query))]);
  return (
    <>
      <FigureHeader total={total.ok ? total.value : null} searched={query.q !== undefined} />
      <ListView
        path="/overview/rows"
        query={query}
        result={result}
        columns={entryColumns(ctx, total.ok ? total.value.figure : "net")}
        search="Search by reference"
        empty={{ title: "Nothing yet", text: "Payments and refunds appear here once they have succeeded." }}
      />
    </>
  );
}
