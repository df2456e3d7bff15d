import type { Mapping, RowError, Sheet, SheetRow } from "@/lib/base/types/imports";
import type { KnownLayout, Translated } from "@/lib/platform/imports/known";
import { checkShape } from "@/lib/platform/imports/shape";
import { Table } from "@/lib/platform/imports/table";
import type { StatementField } from "../types";

export type BankLayout = KnownLayout<StatementField>;
export type BankRow = Translated<StatementField>;

/** The rows in which a layout must show itself. */
export function topOf(sheet: Sheet): SheetRow[] {
  return sheet.rows.slice(0, 100);
}

/** Where a layout's columns begin, by the first row in which `startOf` finds its mark. */
export function firstColumn(sheet: Sheet, startOf: (row: SheetRow) => number): number | undefined {
  return topOf(sheet)
    .map(startOf)
    .find((index) => index >= 0);
}

export function cellOf({ cells }: SheetRow, index: number | undefined): string {
  return cells[index ?? -1] ?? "";
}

/** A row that states a balance, in the general reader's words. */
export function balanceRow(from: SheetRow, which: "Opening" | "Closing", balance: string | number): BankRow {
  return { from, fields: { description: `${which} balance`, balance } };
}

/** An amount's column, or nothing where it holds zero: banks write their notices so. */
export function unlessZero(row: SheetRow, index: number): number | string {
  return /^[-+]?0[0.,]*$/.test(cellOf(row, index)) ? "" : index;
}

export function joined(...parts: string[]): string {
  return [...new Set(parts)].filter(Boolean).join(" ");
}

/** Reads a column that the bank writes as `04/03/2026`, day first, unless a date in it shows that it was saved otherwise. */
export function dayFirst(rows: SheetRow[], index: number): (row: SheetRow) => string | number {
  const form = /^(\d\d)[/-](\d\d)[/-](\d{4})$/;
  const changed = rows.some((row) => Number(form.exec(cellOf(row, index))?.[2]) > 12);
  return (row) => (changed || !form.test(cellOf(row, index)) ? index : cellOf(row, index).replace(form, "$3-$2-$1"));
}

/** The general reader's search for a value split by its comma, and for an end that is missing. */
export function shapeErrors(sheet: Sheet, rows: SheetRow[], mapping: Mapping<string>, header?: SheetRow): RowError[] {
  const table = new Table(rows, {
    sheets: [],
    sheet: sheet.name,
    headerRow: null,
    columns: [],
    mapping,
    missing: [],
    signature: null,
  });
  checkShape(table, header, sheet);
  return table.errors;
}

/** An error at the first of these rows that names a second account. */
export function secondAccount(rows: SheetRow[], index: number | undefined): RowError[] {
  const numberOf = (row: SheetRow) => /^0*([1-9]\d*)$/.exec(cellOf(row, index))?.[1];
  const [first, ...others] = rows.filter(numberOf);
  const other = first && others.find((row) => numberOf(row) !== numberOf(first));
  const message = "This row is of another account than the rows above. Download one account at a time.";
  return other ? [{ row: other.row, column: null, message }] : [];
}
