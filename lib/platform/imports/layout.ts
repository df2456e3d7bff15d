import { createHash } from "node:crypto";
import type { Choices, Layout, Mapping, Sheet, SheetRow } from "@/lib/base/types/imports";
import type { KnownLayout } from "./known";
import type { Table } from "./table";
import { keyOf } from "./text";

export interface FieldSpec {
  /** For messages, and for a screen that maps columns. */
  label: string;
  /** Headings that mean this field, best first, between commas. */
  names: string;
  /** Where two headings match, a person chooses, even if one is the better name. */
  neverRank?: boolean;
}

export interface Kind<Field extends string> {
  /** An earlier field has the first claim to a column. */
  fields: Record<Field, FieldSpec>;
  /** Tried first, and never overruled by a choice of columns: a layout may count in cents. */
  layouts?: KnownLayout<Field>[];
  /** Tried on a text file's whole lines, one cell to each, since splitting and trimming would move their fields. */
  fixedWidth?: KnownLayout<Field>[];
  missing(mapping: Mapping<Field>): Field[];
  /** Whether a row above the headings is one of the list, rather than a title. */
  isEntry(table: Table<Field>, row: SheetRow): boolean;
}

const HEADER_SEARCH = 100;

/** Finds a sheet's headings below any titles, and says which column holds what. */
export function layOut<Field extends string>(sheet: Sheet, kind: Kind<Field>, choices: Choices<Field>): Layout<Field> {
  const top = sheet.rows.slice(0, HEADER_SEARCH);
  const header =
    choices.headerRow === undefined ? findHeader(top, kind) : sheet.rows.find(({ row }) => row === choices.headerRow);
  const body = sheet.rows.filter(({ row }) => row > (header?.row ?? 0));
  const width = body.reduce((most, { cells }) => Math.max(most, widthOf(cells)), widthOf(header?.cells ?? []));
  const first = body.slice(0, 20);
  const columns = Array.from({ length: width }, (_, index) => ({
    // Every error in a column repeats its heading.
    header: header?.cells[index]?.slice(0, 200) || `Column ${letterOf(index)}`,
    samples: first.flatMap(({ cells }) => cells[index] || []).slice(0, 3),
  }));

  const wanted = choices.mapping ?? recognise(header?.cells ?? [], kind);
  const mapping: Mapping<Field> = {};
  for (const field of Object.keys(kind.fields) as Field[]) {
    const index = wanted[field];
    if (index !== undefined && columns[index]) mapping[field] = index;
  }
  const keys = header?.cells.slice(0, widthOf(header.cells)).map(keyOf);
  return {
    sheets: [],
    sheet: sheet.name,
    headerRow: header?.row ?? null,
    columns,
    mapping,
    missing: kind.missing(mapping),
    signature: keys ? createHash("sha256").update(keys.join("|")).digest("hex").slice(0, 32) : null,
  };
}

function findHeader<Field extends string>(top: SheetRow[], kind: Kind<Field>): SheetRow | undefined {
  let best: { row?: SheetRow; known: number } = { known: 1 };
  for (const row of top) {
    const mapping = recognise(row.cells, kind);
    const known = Object.keys(mapping).length;
    const enough = kind.missing(mapping).length === 0;
    // One known word may be a title's, as in "Company: Sample Gym".
    if (enough && known > 1) return row;
    if ((known > best.known && !hasFigures(row)) || (enough && !best.row)) best = { row, known };
  }
  if (best.row) return best.row;

  // Unknown headings are the full row of words just above the figures. A row with figures is never passed over.
  const filled = ({ cells }: SheetRow) => cells.filter(Boolean).length;
  const widest = Math.max(...top.map(filled));
  const above = top[top.findIndex((row) => hasFigures(row) && filled(row) * 2 > widest) - 1];
  return above && !hasFigures(above) && filled(above) * 2 > widest ? above : undefined;
}

function hasFigures({ cells }: SheetRow): boolean {
  return cells.some((cell) => /^[-(]?(R|ZAR)? ?-?\d[\d\s.,/)-]*$/i.test(cell));
}

function recognise<Field extends string>(headings: string[], kind: Kind<Field>): Mapping<Field> {
  const keys = headings.map((text) =>
    keyOf(
      text
        .slice(0, 80)
        .replace(/#/g, " no")
        .replace(/\b(in )?(r|zar|rands?)\b(?!\/)|\((required|optional)\)/gi, ""),
    ),
  );
  const mapping: Mapping<Field> = {};
  for (const [field, { names, neverRank }] of Object.entries(kind.fields) as [Field, FieldSpec][]) {
    const ranked = names
      .split(",")
      .map(keyOf)
      .map((name) => keys.flatMap((key, index) => (key === name ? index : [])));
    const [index, rival] = neverRank ? ranked.flat() : (ranked.find((matches) => matches.length > 0) ?? []);
    if (index === undefined || rival !== undefined) continue;
    mapping[field] = index;
    keys[index] = "";
  }
  return mapping;
}

/** The number of cells up to the last that holds something. */
export function widthOf(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
