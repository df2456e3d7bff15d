import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { amountColumn, referenceColumn } from "@/components/engine/status/status";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import { pathOf } from "@/lib/base/paths";
import { FIGURES, type FigureName, rowLabel } from "@/lib/books/overview/figures";
import type { FigureRow } from "@/lib/books/overview/list";
import { failureLabel } from "@/lib/books/overview/words";
import { methodLabel } from "@/lib/movements/payments/words";
import type { Context } from "@/lib/platform/access/context";

function kindOf(row: FigureRow): ReactNode {
  const { kind, correction } = row;
  const troubled = kind === "failure" || kind === "funds_missing" || kind.endsWith("_reversal");
  const paid = !correction && kind in FIGURES.gross.signs;
  return <Badge tone={troubled ? "bad" : paid ? "good" : "neutral"}>{rowLabel(row)}</Badge>;
}

export function figureColumns(ctx: Context, figure: FigureName): Column<FigureRow>[] {
  const { payment, failure } = FIGURES[figure].signs;
  const method: Column<FigureRow> = { header: "Method", wide: true, cell: (row) => methodLabel(row.method) };
  const reason: Column<FigureRow> = {
    header: "Reason",
    kind: "fill",
    wide: true,
    cell: (row) => failureLabel(row.reason),
  };
  return [
    { ...amountColumn, href: (row) => pathOf(row.sourceId) },
    { header: "Type", cell: kindOf },
    referenceColumn,
    ...(payment || failure ? [method] : []),
    ...(failure ? [reason] : []),
    dateColumn("When", ctx),
  ];
}
