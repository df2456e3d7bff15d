import type { Sheet, SheetRow } from "@/lib/base/types/imports";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { looksLikeDate } from "@/lib/platform/imports/dates";
import { keyOf } from "@/lib/platform/imports/text";
import { isTotalLabel } from "@/lib/platform/imports/totals";
import { balanceNamed, statusReader } from "../roles";
import { type BankLayout, type BankRow, balanceRow, cellOf, secondAccount, shapeErrors, topOf } from "./parts";

interface Declaration<Name extends string> {
  name: string;
  /** The headings that mark the layout, in any order. A column that is read as a field has that field's name. */
  headings: Record<Name | "date", string>;
  /** The heading of a column that must name one account, if the file has it. */
  account?: string;
  /** The fields of each row below the headings. `at` has each heading's column. */
  rows(body: SheetRow[], at: Record<Name | "date", number>): BankRow[];
}

const STRAY = "This row looks like part of the list, but it is above the headings. Move it below them, or delete it.";

/** A layout that is known by its headings. */
export function headed<Name extends string>({ name, headings, account, rows }: Declaration<Name>): BankLayout {
  return {
    name,
    translate(sheet) {
      const found = findHeadings(sheet, headings);
      if (!found) return;
      const { header, keys, at } = found;
      const titles = sheet.rows.filter(({ row }) => row < header.row);
      // A report repeats its headings on each page.
      const isHeader = (row: SheetRow) => header.cells.every((heading, index) => heading === cellOf(row, index));
      const body = sheet.rows.filter((row) => row.row > header.row && !isHeader(row));
      const statusOf = statusReader(header.cells);
      const currency = keys.indexOf("currency");

      const read = rows(body, at);
      for (const { from, fields } of read) {
        fields.marker ??= statusOf(from);
        // A total's label may stand in a column that is not read.
        if (!/\d/.test(cellOf(from, at.date)) && fields.date !== undefined && from.cells.some(isTotalLabel))
          fields.description = "Total";
        if (currency >= 0) fields.currency = currency;
      }
      const strays = titles.filter(
        (row) =>
          looksLikeDate(cellOf(row, at.date)) &&
          row.cells.some(looksLikeAmount) &&
          row.cells.filter(Boolean).length > 3,
      );
      return {
        rows: [...titles.flatMap(statedIn), ...read],
        errors: [
          ...strays.map(({ row }) => ({ row, column: null, message: STRAY })),
          ...shapeErrors(sheet, body, at, header),
          ...secondAccount(body, account ? keys.indexOf(keyOf(account)) : undefined),
        ],
      };
    },
  };
}

function findHeadings<Name extends string>(sheet: Sheet, headings: Record<Name, string>) {
  const wanted = Object.entries<string>(headings).map(([name, heading]) => [name, keyOf(heading)] as const);
  for (const header of topOf(sheet)) {
    const keys = header.cells.map((cell) => keyOf(cell.slice(0, 80)));
    if (!wanted.every(([, key]) => keys.includes(key) && keys.indexOf(key) === keys.lastIndexOf(key))) continue;
    const at = Object.fromEntries(wanted.map(([name, key]) => [name, keys.indexOf(key)])) as Record<Name, number>;
    return { header, keys, at };
  }
}

function statedIn(title: SheetRow): BankRow[] {
  const label = title.cells.findIndex(balanceNamed);
  const figure = title.cells.findIndex((cell, index) => index > label && looksLikeAmount(cell));
  if (label < 0 || figure < 0) return [];
  return [balanceRow(title, balanceNamed(cellOf(title, label)) === "opening" ? "Opening" : "Closing", figure)];
}
