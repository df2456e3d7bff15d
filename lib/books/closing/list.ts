import { SHEETS } from "@/lib/books/reports/sheets";
import { REPORT_TITLES, type ReportName } from "@/lib/books/reports/words";
import type { Context } from "@/lib/platform/access/context";
import type { Page } from "@/lib/platform/lists/paginate";
import { loadClosing } from "./get";
import { type Kept, labelMoved } from "./rules";

/** One figure of a kept report. */
export interface KeptLine {
  month: string;
  section: string;
  line: string;
  figure?: string;
  amount?: number;
  left?: number | null;
}

type Line = Omit<KeptLine, "month">;

/** A whole kept report, as one table. */
export async function listKept(ctx: Context, { id }: Record<string, unknown>): Promise<Page<KeptLine>> {
  const { report, lastDay } = await loadClosing(ctx, id);
  const lines: Line[] = [
    ...report.checks.map(({ title, left }) => ({ section: "Checks", line: title, left })),
    ...labelMoved(report.moved).map(([line, amount]) => ({ section: "Money moved", line, amount })),
    ...floatLines(report),
    ...(Object.keys(SHEETS) as ReportName[]).flatMap((name) => sheetLines(name, report)),
  ];
  const rows = lines.map((line) => ({ ...line, month: lastDay.slice(0, 7) }));
  return { rows, nextCursor: null, previousCursor: null };
}

function floatLines({ floats }: Kept): Line[] {
  return floats.flatMap(({ connectionName, reading }) => {
    if (!reading) return [];
    const { readAt, balance, inTransit, doubt, ledger, unexplained } = reading;
    const line = `${connectionName}, read at ${readAt}`;
    const figures = {
      Balance: balance,
      "In transit": inTransit,
      Unconfirmed: doubt,
      Ledger: ledger,
      Unexplained: unexplained,
    };
    return Object.entries(figures).map(([figure, amount]) => ({ section: "Float", line, figure, amount }));
  });
}

/** A line for each amount of a report's own file, named by the rest of its row. */
function sheetLines(name: ReportName, report: Kept): Line[] {
  const columns = Object.entries(SHEETS[name].columns);
  return SHEETS[name].rows(report).flatMap((cells) => {
    const line = cells.filter((_, index) => columns[index]?.[1] !== "amount").join(", ");
    return columns.flatMap(([figure, type], index) => {
      const amount = cells[index];
      return type === "amount" && typeof amount === "number"
        ? { section: REPORT_TITLES[name], line, figure, amount }
        : [];
    });
  });
}
