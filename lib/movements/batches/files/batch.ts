import { toQuantity } from "@/lib/base/money/format";
import { parseAmount } from "@/lib/base/money/parse";
import type { Parsed, SheetRow } from "@/lib/base/types/imports";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { FieldSpec } from "@/lib/platform/imports/layout";
import type { Table } from "@/lib/platform/imports/table";
import { quoted } from "@/lib/platform/imports/text";
import { RunningTotal } from "@/lib/platform/imports/totals";

export const CURRENCY_FIELD: FieldSpec = { label: "Currency", names: "currency, ccy, currency code, geldeenheid" };

export function checkCurrency<Field extends string>(table: Table<Field | "currency">, row: SheetRow): void {
  const text = table.text(row, "currency");
  if (!/^(zar|r|rands?|)$/i.test(text)) table.fail(row, "currency", `Only rand can be used, not ${quoted(text)}.`);
}

/** The rows that send money, with their cents. Total rows are checked against them and left out. */
export function batchRows<Field extends string>(
  table: Table<Field | "amount" | "currency">,
  isTotal: (row: SheetRow) => boolean,
): { row: SheetRow; amount: number | undefined }[] {
  const figureOf = amountColumn(table, "amount");
  const rows: { row: SheetRow; amount: number | undefined }[] = [];
  const running = new RunningTotal();
  const remarks: number[] = [];

  for (const row of table.rows) {
    const figure = figureOf(row);
    const cents = "value" in figure ? figure.value.cents : table.text(row, "amount") ? Number.NaN : 0;
    const bareSum =
      row === table.rows.at(-1) && rows.length > 0 && row.cells.filter(Boolean).length === 1 && "value" in figure;
    if (bareSum || isTotal(row)) {
      running.total(row, table.text(row, "amount") ? table.take(row, "amount", figure)?.cents : undefined);
      continue;
    }
    if (isRemark(table, row)) {
      remarks.push(row.row);
      continue;
    }
    running.add(cents);
    table.checkShown(row);
    checkCurrency(table, row);
    rows.push({ row, amount: table.take(row, "amount", "value" in figure ? sendable(cents) : figure) });
  }

  running.check(table, "amount");
  if (remarks.length > 0)
    table.warnings.push(`Rows with only a remark in another column were left out. The first is row ${remarks[0]}.`);
  return rows;
}

/** A row with figures is never passed over: it may be a payment that has slipped sideways. */
function isRemark<Field extends string>({ layout }: Table<Field>, { cells }: SheetRow): boolean {
  const mapped = Object.values<number | undefined>(layout.mapping);
  return mapped.every((index) => !cells[index ?? -1]) && !cells.some((cell) => /\d/.test(cell));
}

function sendable(cents: number): Parsed<number> {
  const parsed = parseAmount(toQuantity(cents));
  return "cents" in parsed ? { value: parsed.cents } : parsed;
}
