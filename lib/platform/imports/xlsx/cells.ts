import type { SheetRow } from "@/lib/base/types/imports";
import { MAX_COLUMNS, MAX_SHEET_ROWS, Refusal, TOO_MANY_ROWS } from "../limits";
import { damaged, type Part } from "./archive";
import { dayOfSerial, type Format } from "./formats";
import { limited, plain, RichText } from "./strings";
import type { Tally } from "./tally";
import { isTrue, walk } from "./xml";

/** A sheet has no row below this one. */
const LAST_ROW = 2 ** 20;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export interface Book {
  strings: string[];
  formats: Format[];
  from1904: boolean;
  tally: Tally;
}

interface StoredCell {
  column: number;
  type: string;
  style: number;
  formula: boolean;
  /** Its `v`. */
  value?: string;
  /** Its `is`. */
  inline?: string;
}

/** Rows and cells that are out of place are damage: one could hide another, or pass for a title. */
export async function readRows(part: Part, book: Book): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  let row: SheetRow | null = null;
  let rowNumber = 0;
  let cell: StoredCell = { column: -1, type: "n", style: 0, formula: false };
  const rich = new RichText();
  // A button's anchor has an element called `row` too.
  let inData = false;
  await walk(part, {
    open(tag, attribute) {
      if (tag === "sheetData") inData = true;
      else if (inData && tag === "row") {
        const next = Number(attribute("r")) || rowNumber + 1;
        if (row || !Number.isInteger(next) || next <= rowNumber || next > LAST_ROW) damaged();
        rowNumber = next;
        row = { row: next, cells: [], hidden: isTrue(attribute("hidden")) };
        cell.column = -1;
      } else if (inData && tag === "c") {
        const column = columnOf(attribute("r")) ?? cell.column + 1;
        cell = { column, type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), formula: false };
      }
    },
    close(tag, text, within) {
      if (tag === "sheetData") inData = false;
      if (!inData) return;
      rich.close(tag, text, within);
      const inCell = within.at(-1) === "c";
      if (inCell && tag === "f") cell.formula = true;
      else if (inCell && tag === "v") cell.value = once(cell.value, text.trim());
      else if (tag === "is") cell.inline = once(cell.inline, rich.take());
      else if (tag === "c" && cell.column < MAX_COLUMNS) put(row ?? damaged(), cell, book);
      else if (tag === "row") {
        if (row?.cells.length && rows.push(row) > MAX_SHEET_ROWS) throw new Refusal(TOO_MANY_ROWS);
        row = null;
      }
    },
  });
  return rows;
}

/** Some programs write a value twice. Two that differ cannot both be meant. */
function once(before: string | undefined, text: string): string {
  if (before && text && before !== text) damaged();
  return before || limited(text);
}

function put(row: SheetRow, cell: StoredCell, book: Book): void {
  const [text, type] = contentOf(cell, book);
  if (text === "") return;
  if (row.cells[cell.column]) damaged();
  if (row.cells.length === 0) book.tally.addRow();
  book.tally.addCells(Math.max(0, cell.column + 1 - row.cells.length), text);
  while (row.cells.length < cell.column) row.cells.push("");
  row.cells[cell.column] = text;
  if (!type) return;
  row.types ??= {};
  row.types[cell.column] = type;
  if (book.formats[cell.style] !== "scientific") return;
  row.scientific ??= [];
  row.scientific.push(cell.column);
}

function contentOf(cell: StoredCell, book: Book): [string, ("number" | "date" | "error")?] {
  const { type, style, formula, value, inline } = cell;
  // Of a cell that has both, its type says which counts.
  if (inline !== undefined && (!value || (inline && type === "inlineStr"))) return [plain(inline)];
  if (formula && (value === undefined || (value === "" && type === "n")))
    return ["a formula with no saved result", "error"];
  if (!value) return [""];
  if (type === "s") {
    const shared = book.strings[Number(value)];
    return shared === undefined ? ["text that the workbook has lost", "error"] : [shared];
  }
  if (type === "e") return [value, "error"];
  if (type === "b") return [isTrue(value) ? "TRUE" : "FALSE"];
  if (type === "d") return [value.slice(0, 10), "date"];
  if (type !== "n") return [plain(value)];
  if (!NUMBER.test(value)) return [plain(value), "error"];

  const format = book.formats[style] ?? 0;
  const day = format === "date" && dayOfSerial(Number(value), book.from1904);
  if (day) return [day, "date"];
  // A spreadsheet keeps 15 digits: the rest of what it writes is binary noise.
  const number = /^-?\d+$/.test(value) ? value : String(Number(Number(value).toPrecision(15)));
  return [typeof format === "number" && /^\d+$/.test(number) ? number.padStart(format, "0") : number, "number"];
}

function columnOf(address: string | undefined): number | null {
  const letters = /^[A-Z]+/.exec(address ?? "")?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : null;
}
