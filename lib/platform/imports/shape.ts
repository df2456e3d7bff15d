import type { Sheet, SheetRow } from "@/lib/base/types/imports";
import { type Kind, widthOf } from "./layout";
import { checkSplits } from "./split";
import type { Table } from "./table";
import { isTotalLabel } from "./totals";

const SPILLED =
  'This row has more cells than there are headings. Put quotation marks around a value that holds the separator, such as "1,250.50".';
const CUT = "The file seems cut short in this row. Save it again or, if the row is whole, add a line end after it.";

/** The rows below the headings, without those that repeat them, as a report does on each page. */
export function bodyOf({ rows }: Sheet, header: SheetRow | undefined): SheetRow[] {
  const isHeader = (cells: string[]) => header?.cells.every((heading, index) => heading === (cells[index] ?? ""));
  return rows.filter(({ row, cells }) => row > (header?.row ?? 0) && !isHeader(cells));
}

/** Finds a row of the list above its headings, where it would be passed over as a title. */
export function whyStray<Field extends string>(sheet: Sheet, table: Table<Field>, kind: Kind<Field>): string | null {
  const { headerRow } = table.layout;
  const stray = sheet.rows.find((each) => each.row < (headerRow ?? 0) && kind.isEntry(table, each));
  if (!stray) return null;
  return `Row ${stray.row} looks like part of the list, but it is above the headings in row ${headerRow}. Move the headings above the whole list, or delete the row.`;
}

/** Finds a value split by its own comma, and an end that is missing. */
export function checkShape<Field extends string>(
  table: Table<Field>,
  header: SheetRow | undefined,
  { name, openEnded }: Sheet,
): void {
  const { rows } = table;
  const usual = header?.cells.length ?? commonest(rows.map(({ cells }) => cells.length));
  const named = header ? widthOf(header.cells) : usual;
  const mapped = Object.values<number | undefined>(table.layout.mapping).flatMap((index) => index ?? []);

  checkSplits(table, header, usual);
  // A workbook's cells have no separator to spill over, and its archive shows a cut.
  if (name !== null) return;
  for (const row of rows) {
    if (row.cells.length > usual && widthOf(row.cells) > named) table.fail(row, null, SPILLED);
  }

  const last = rows.at(-1);
  // A total is checked by its sum, and a closing remark holds no figure.
  if (!openEnded || !last || last.cells.some(isTotalLabel) || !/\d/.test(last.cells.join(""))) return;
  const others = rows.slice(0, -1);
  const end = last.cells.length - 1;
  const fewerCells = end + 1 < named && others.every(({ cells }) => cells.length > end + 1);
  const hasCents = (cell = "") => /[.,]\d\d$/.test(cell);
  const above = others.flatMap(({ cells }) => cells[end] || []);
  const lostCents =
    mapped.includes(end) &&
    above.length > 1 &&
    above.every(hasCents) &&
    /\d[.,]?$/.test(last.cells[end] ?? "") &&
    !hasCents(last.cells[end]);
  if (fewerCells || lostCents) table.fail(last, null, CUT);
}

function commonest(lengths: number[]): number {
  const counts = new Map<number, number>();
  for (const length of lengths) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}
