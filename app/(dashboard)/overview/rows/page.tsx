import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, loadResource, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { figureColumns } from "@/components/books/overview/columns";
import { FigureHeader } from "@/components/books/overview/figure-header";
import { ListView } from "@/components/platform/table/list-view";
import { getFigure } from "@/lib/books/overview/list";
import { figureRowResource } from "@/lib/books/overview/resource";

export const metadata: Metadata = { title: "Rows behind a figure" };

export default async function FigureRowsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const [total, list] = await Promise.all([loadList(getFigure(ctx, query)), loadResource(figureRowResource, props)]);
  return (
    <>
      <FigureHeader total={total.ok ? total.value : null} searched={query.q !== undefined} />
      <ListView
        {...list}
        columns={figureColumns(ctx, total.ok ? total.value.figure : "net")}
        search="Search by reference"
        empty={{
          title: "Nothing yet",
          text: "Payments, direct deposits and refunds appear here once they have succeeded.",
        }}
      />
    </>
  );
}
