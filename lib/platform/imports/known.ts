import { readText } from "@/lib/base/files/text";
import type { Layout, Mapping, RowError, Sheet, SheetRow } from "@/lib/base/types/imports";
import { MAX_SHEET_ROWS, Refusal, TOO_MANY_ROWS } from "./limits";
import { Table } from "./table";

/** A row of a known layout, in the general reader's words. Several may come from one row of the file. */
export interface Translated<Field extends string> {
  /** The file's own row: its number, and whether it is hidden. */
  from: SheetRow;
  /** A number is the column to take, so that a workbook's cell keeps its type. */
  fields: Partial<Record<Field, string | number>>;
  /** What is wrong with this row alone. */
  error?: string;
}

export interface Translation<Field extends string> {
  rows: Translated<Field>[];
  /** What the layout's own counts, totals and rules show to be wrong. */
  errors?: RowError[];
  warnings?: string[];
}

/** One bank's or program's way of writing a file. The general reader then checks its rows like any others. */
export interface KnownLayout<Field extends string> {
  /** As the preview shows it. */
  name: string;
  /** Nothing, unless the sheet is in this layout. */
  translate(sheet: Sheet): Translation<Field> | undefined;
}

/** The rows of the first layout that a sheet is in, under the fields' own labels. */
export function translate<Field extends string>(
  sheet: Sheet,
  layouts: KnownLayout<Field>[],
  labels: Record<Field, { label: string }>,
): { name: string; table: Table<Field> } | undefined {
  for (const known of layouts) {
    const translation = known.translate(sheet);
    if (!translation) continue;
    const fields = (Object.keys(labels) as Field[]).filter((field) =>
      translation.rows.some((row) => row.fields[field] !== undefined),
    );
    const layout: Layout<Field> = {
      sheets: [],
      sheet: sheet.name,
      headerRow: null,
      columns: fields.map((field) => ({ header: labels[field].label, samples: [] })),
      mapping: Object.fromEntries(fields.map((field, index) => [field, index])) as Mapping<Field>,
      missing: [],
      signature: null,
    };
    const table = new Table(
      translation.rows.map((row) => rowOf(row, fields)),
      layout,
    );
    for (const error of translation.errors ?? []) table.errors.push(error);
    for (const { from, error } of translation.rows) if (error) table.fail(from, null, error);
    table.warnings.push(...(translation.warnings ?? []));
    return { name: known.name, table };
  }
}

function rowOf<Field extends string>({ from, fields }: Translated<Field>, order: Field[]): SheetRow {
  const row: SheetRow = { row: from.row, hidden: from.hidden, cells: [] };
  for (const [index, field] of order.entries()) {
    const value: string | number = fields[field] ?? "";
    row.cells.push(typeof value === "string" ? value : (from.cells[value] ?? ""));
    if (typeof value === "string") continue;
    const type = from.types?.[value];
    if (type) row.types = { ...row.types, [index]: type };
    if (from.scientific?.includes(value)) row.scientific = [...(row.scientific ?? []), index];
  }
  return row;
}

const START = 8192;

/** A text file's untrimmed lines, if its start is in one of these layouts. Throws a `Refusal`. */
export function fixedWidthSheet<Field extends string>(bytes: Buffer, layouts: KnownLayout<Field>[]): Sheet | undefined {
  const start = linesOf(bytes.subarray(0, START));
  if ("error" in start || !layouts.some((layout) => layout.translate(start))) return;
  const whole = linesOf(bytes);
  if ("error" in whole) throw new Refusal(whole.error);
  return whole;
}

function linesOf(bytes: Buffer): Sheet | { error: string } {
  const read = readText(bytes);
  if ("error" in read) return read;
  // Every other line may be empty.
  const lines = read.text.split("\n", 2 * MAX_SHEET_ROWS + 1);
  const rows = lines.flatMap((line, index) => (line.trim() ? { row: index + 1, cells: [line] } : []));
  if (lines.length > 2 * MAX_SHEET_ROWS || rows.length > MAX_SHEET_ROWS) return { error: TOO_MANY_ROWS };
  return { name: null, rows, openEnded: !read.text.endsWith("\n") };
}
