import type { ReactNode } from "react";
import { amountColumn, referenceColumn } from "@/components/movements/status";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Badge } from "@/components/ui/badge";
import type { Entry } from "@/db/schema/totals";
import type { Context } from "@/lib/access/context";
import { FIGURES, type FigureName, KIND_LABELS } from "@/lib/overview/figures";
import { failureLabel, methodLabel } from "@/lib/overview/words";
import { pathOf } from "@/lib/paths";

function kindOf({ kind }: Entry): ReactNode {
  const troubled = kind === "failure" || kind.endsWith("_reversal");
  return <Badge tone={troubled ? "bad" : kind === "payment" ? "good" : "neutral"}>{KIND_LABELS[kind]}</Badge>;
}

export function entryColumns(ctx: Context, figure: FigureName): Column<Entry>[] {
  const { payment, failure } = FIGURES[figure].signs;
  const method: Column<Entry> = { header: "Method", wide: true, cell: (entry) => methodLabel(entry.method) };
  const reason: Column<Entry> = {
    header: "Reason",
    kind: "fill",
    wide: true,
    cell: (entry) => failureLabel(entry.reason),
  };
  return [
    { ...amountColumn, href: (entry) => pathOf(entry.subjectId) },
    { header: "Type", cell: kindOf },
    referenceColumn,
    ...(payment || failure ? [method] : []),
    ...(failure ? [reason] : []),
    dateColumn("When", ctx),
  ];
}
