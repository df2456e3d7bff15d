import type { Choices, Layout, Reading, ReadRow, Sheet, SheetRow } from "@/lib/base/types/imports";
import { fixedWidthSheet, translate } from "./known";
import { type Kind, layOut } from "./layout";
import { MAX_ROWS, Refusal, TOO_MANY_ROWS } from "./limits";
import { openSheets } from "./open";
import { bodyOf, checkShape, whyStray } from "./shape";
import { Table } from "./table";
import { quoted } from "./text";

const NO_ROWS = "There are no rows below the headings.";

/** Opens a file, settles its sheet and columns, and hands its rows and titles to `readRows`. Throws a `Refusal`. */
export async function readTable<Field extends string, Value>(
  bytes: Buffer,
  kind: Kind<Field>,
  choices: Choices<Field>,
  readRows: (table: Table<Field>, titles: SheetRow[]) => ReadRow<Field, Value>[],
): Promise<Reading<Field, Value>> {
  const fixed = fixedWidthSheet(bytes, kind.fixedWidth ?? []);
  const { sheets, warnings } = fixed ? { sheets: [fixed], warnings: [] as string[] } : await openSheets(bytes);
  const names = sheets.flatMap(({ name }) => name ?? []);
  const allowed = sheets.filter(({ name }) => name === null || name === (choices.sheet ?? name));
  const finish = (table: Table<Field>, titles: SheetRow[] = []): Omit<Reading<Field, Value>, "layout"> => {
    const rows = readRows(table, titles);
    if (rows.length > MAX_ROWS) throw new Refusal(TOO_MANY_ROWS);
    const errors = table.errors.sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
    if (rows.length + errors.length === 0) errors.push({ row: table.layout.headerRow, column: null, message: NO_ROWS });
    return { rows, errors, warnings: [...warnings, ...table.warnings] };
  };

  const layouts = (fixed ? kind.fixedWidth : kind.layouts) ?? [];
  const known = allowed.flatMap((sheet) => translate(sheet, layouts, kind.fields) ?? []);

  const isKnown = ({ name }: Sheet) => known.some(({ table }) => table.layout.sheet === name);
  const candidates = allowed
    .map((sheet) => ({ sheet, layout: { ...layOut(sheet, kind, choices), sheets: names } }))
    .sort((a, b) => a.layout.missing.length - b.layout.missing.length);
  const [best] = candidates;
  if (!best)
    throw new Refusal(`It has no sheet ${quoted(choices.sheet ?? "")}. It has ${names.map(quoted).join(", ")}.`);
  const { sheet, layout } = best;
  const stop = (messages: string[], row: number | null): Reading<Field, Value> => {
    return { rows: [], errors: messages.map((message) => ({ row, column: null, message })), warnings, layout };
  };

  const fitting = candidates.filter((each) => isKnown(each.sheet) || each.layout.missing.length === 0);
  if (fitting.length > 1) {
    const both = fitting.map((each) => quoted(each.sheet.name ?? "")).join(" and ");
    return {
      ...stop([`The sheets ${both} each have these columns. Choose one.`], null),
      layout: { ...layout, missing: [] },
    };
  }
  if (known[0]) {
    if (names.length > 1) warnings.push(`Only the sheet ${quoted(known[0].table.layout.sheet ?? "")} was read.`);
    return { ...finish(known[0].table), layout: null, recognised: known[0].name };
  }

  const problems = mappingProblems(layout, kind);
  if (problems.length > 0) return stop(problems, layout.headerRow);
  if (names.length > 1) warnings.push(`Only the sheet ${quoted(sheet.name ?? "")} was read.`);

  const header = sheet.rows.find(({ row }) => row === layout.headerRow);
  const table = new Table(bodyOf(sheet, header), layout);
  const titles = sheet.rows.filter(({ row }) => row < (layout.headerRow ?? 0));
  const stray = whyStray(sheet, table, kind);
  if (stray) return stop([stray], null);
  checkShape(table, header, sheet);
  return { ...finish(table, titles), layout };
}

function mappingProblems<Field extends string>({ mapping, missing }: Layout<Field>, kind: Kind<Field>): string[] {
  const used = Object.values(mapping);
  if (new Set(used).size < used.length) return ["One column is chosen for two fields. Give each its own."];
  return missing.map((field) => {
    const { label } = kind.fields[field];
    return `No single column is clearly the ${label.toLowerCase()}. Give one the heading "${label}", or choose it by hand.`;
  });
}

/** Turns a refusal into a reading, so that callers have one shape to show. */
export async function orRefused<Result>(read: () => Promise<Result>): Promise<Result | Reading<never, never>> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = `This file cannot be read. ${error.message}`;
    return { rows: [], errors: [{ row: null, column: null, message }], warnings: [], layout: null };
  }
}
