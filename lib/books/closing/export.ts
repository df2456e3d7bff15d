import { z } from "zod";
import { nameMonth } from "@/lib/base/days";
import { parseInput } from "@/lib/base/input/parse";
import type { Cell, Download, Sheet } from "@/lib/base/types/exports";
import { SHEETS } from "@/lib/books/reports/sheets";
import { REPORT_TITLES, type ReportName } from "@/lib/books/reports/words";
import type { Context } from "@/lib/platform/access/context";
import { formatField, startDownload } from "@/lib/platform/exports/download";
import { loadClosing } from "./get";
import { type Kept, labelMoved } from "./rules";

const COLUMNS: Sheet["columns"] = [
  { header: "Section", type: "text" },
  { header: "Line", type: "text" },
  { header: "Figure", type: "text" },
  { header: "Amount", type: "amount" },
  { header: "Left to do", type: "count" },
  { header: "Read", type: "time" },
];

/** A whole kept report, with a row for each figure. */
export async function exportClosing(ctx: Context, id: string, query: unknown): Promise<Download> {
  const { report, lastDay, reopenedAt } = await loadClosing(ctx, id);
  const { format } = parseInput(z.object({ format: formatField }), query);
  const rows: Cell[][] = [
    ...report.checks.map(({ title, left }) => ["Checks", title, null, null, left]),
    ...labelMoved(report.moved).map(([line, amount]) => ["Money moved", line, null, amount]),
    ...floatRows(report),
    ...(Object.keys(SHEETS) as ReportName[]).flatMap((name) => sheetRows(name, report)),
  ];
  async function* batches() {
    yield rows.map((row) => COLUMNS.map((_, index) => row[index]));
  }
  const title = reopenedAt ? "Reopened month" : "Closed month";
  const about = { dated: lastDay.slice(0, 7), detail: `${nameMonth(lastDay)}, as it was kept.` };
  return startDownload(ctx, { title, format, columns: COLUMNS, batches: batches(), ...about });
}

function floatRows({ floats }: Kept): Cell[][] {
  return floats.flatMap(({ connectionName, reading }) => {
    if (!reading) return [];
    const { readAt, balance, inTransit, doubt, ledger, unexplained } = reading;
    const figures = {
      Balance: balance,
      "In transit": inTransit,
      Unconfirmed: doubt,
      Ledger: ledger,
      Unexplained: unexplained,
    };
    return Object.entries(figures).map((figure) => ["Float", connectionName, ...figure, null, new Date(readAt)]);
  });
}

/** A row for each amount of a report's own file, named by the cells beside it. */
function sheetRows(name: ReportName, report: Kept): Cell[][] {
  const columns = Object.entries(SHEETS[name].columns);
  return SHEETS[name].rows(report).flatMap((cells) => {
    const line = cells.filter((_, index) => columns[index]?.[1] !== "amount").join(", ");
    return columns.flatMap(([figure, type], index) =>
      type === "amount" && cells[index] !== null ? [[REPORT_TITLES[name], line, figure, cells[index]]] : [],
    );
  });
}
