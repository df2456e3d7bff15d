import type { Mapping, Sheet, SheetRow } from "@/lib/base/types/imports";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { layOut, widthOf } from "@/lib/platform/imports/layout";
import { bodyOf, checkShape, whyStray } from "@/lib/platform/imports/shape";
import { Table } from "@/lib/platform/imports/table";
import { keyOf, looksRounded } from "@/lib/platform/imports/text";
import { PAYOUT_COLUMNS, type PayoutField } from "../payout-fields";
import { fault, type Payouts, withShortNames } from "./parts";

type Needed = "name" | "branchCode" | "accountNumber" | "amount" | "reference";

const TOP = 50;

/** A template's rows, if a row near the top has all of these headings. */
export function underHeadings(
  sheet: Sheet,
  headings: Record<Needed, string>,
): (Payouts & { header: SheetRow }) | undefined {
  for (const header of sheet.rows.slice(0, TOP)) {
    const keys = header.cells.map((cell) => keyOf(cell.slice(0, 80)));
    const found = Object.entries(headings).map(([field, heading]) => [field, keys.indexOf(keyOf(heading))] as const);
    if (found.every(([, index]) => keys.lastIndexOf(keys[index] ?? "-") === index && index >= 0))
      return { ...inColumns(sheet, header, Object.fromEntries(found)), header };
  }
}

/** The rows of a template with no headings, if most have their values in these columns. */
export function byPosition(sheet: Sheet, columns: Record<Needed, number>, width: number): Payouts | undefined {
  const start = sheet.rows.findIndex(
    ({ cells }) => cells.filter(Boolean).length > 2 && cells.some((cell) => /\d{5}/.test(cell)),
  );
  const top = sheet.rows.slice(start, start + TOP);
  const fitting = top.filter(({ cells }) => widthOf(cells) <= width && fits((field) => cells[columns[field]] ?? ""));
  if (start < 0 || fitting.length * 2 < top.length) return;
  // Somebody's own headings say more than a position does.
  if (layOut(sheet, PAYOUT_COLUMNS, {}).headerRow !== null) return;
  // What is above the list is a title, unless it could be what is left of a payout.
  const rows = sheet.rows.filter(({ cells }, index) => index >= start || cells.some((cell) => /\d{7}/.test(cell)));
  return inColumns({ ...sheet, rows }, undefined, columns);
}

function fits(text: (field: Needed) => string): boolean {
  const hasCents = (field: Needed) => /[.,]\d/.test(text(field));
  return (
    /^\d{5,6}$/.test(text("branchCode")) &&
    (/^\d{7,20}$/.test(text("accountNumber")) || looksRounded(text("accountNumber"))) &&
    /\p{L}/u.test(text("name")) &&
    looksLikeAmount(text("amount")) &&
    // Otherwise the two could be the other way round.
    (!looksLikeAmount(text("reference")) || (hasCents("amount") && !hasCents("reference")))
  );
}

/** People edit templates, so these get the general reader's checks, and any other column that it knows. */
function inColumns(sheet: Sheet, header: SheetRow | undefined, columns: Mapping<PayoutField>): Payouts {
  const general = layOut(sheet, PAYOUT_COLUMNS, { headerRow: header?.row ?? null });
  const mapping = { ...general.mapping, ...columns };
  const table = new Table(bodyOf(sheet, header), { ...general, mapping });
  checkShape(table, header, sheet);
  const misshapen = new Map(table.errors.map(({ row, message }) => [row, message]));
  const stray = whyStray(sheet, table, PAYOUT_COLUMNS);
  return withShortNames({
    rows: table.rows.map((from) => ({ from, fields: { ...mapping }, error: misshapen.get(from.row) })),
    errors: stray ? [fault(stray)] : [],
    warnings: [],
  });
}
