import type { SheetRow } from "@/lib/base/types/imports";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf } from "@/lib/platform/imports/text";
import { isTotalLabel, RunningTotal } from "@/lib/platform/imports/totals";
import type { InvoiceField } from "./fields";

type Group = [SheetRow, ...SheetRow[]];

/** What every line of one invoice repeats. */
const REPEATED = ["reference", "type", "name", "customerReference", "amount", "dueOn", "status"] as const;

/** Each invoice's rows, which are several only where a file has lines. Totals are checked, and left out with remarks. */
export function groupRows(table: Table<InvoiceField>): Group[] {
  const amountField = table.has("amount") ? "amount" : "owing";
  const figureOf = amountColumn(table, amountField);
  const groups = new Map<string | number, Group>();
  const running = new RunningTotal();
  const remarks: number[] = [];

  for (const row of table.rows) {
    const figure = figureOf(row);
    const cents = "value" in figure ? figure.value.cents : table.text(row, amountField) ? Number.NaN : 0;
    const undated = !/\d/.test(table.text(row, "dueOn"));
    const bareSum = row === table.rows.at(-1) && "value" in figure && !row.cells.some((cell) => /\p{L}{2}/u.test(cell));
    if (undated && (row.cells.some(isTotalLabel) || (bareSum && !table.text(row, "reference")))) {
      running.total(row, cents || undefined);
    } else if (undated && !table.text(row, amountField) && row.cells.filter(Boolean).length === 1) {
      remarks.push(row.row);
    } else {
      const key = table.has("lineAmount") ? REPEATED.map((field) => keyOf(table.text(row, field))).join() : row.row;
      const group = groups.get(key);
      if (group) group.push(row);
      else groups.set(key, [row]);
      // As a spreadsheet sums the column, though each line repeats its invoice's amount.
      running.add(cents);
    }
  }

  running.check(table, amountField);
  if (remarks[0])
    table.warnings.push(`Rows with one cell were taken for remarks, and left out. The first is row ${remarks[0]}.`);
  return [...groups.values()];
}
