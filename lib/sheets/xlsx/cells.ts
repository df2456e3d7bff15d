import { MAX_COLUMNS, MAX_SHEET_ROWS, Refusal, TOO_MANY_ROWS } from "../limits";
import { cleanText } from "../text";
import type { SheetRow } from "../types";
import { dayOfSerial, type Format } from "./formats";
import { isTrue, walk } from "./xml";

export interface Book {
  strings: string[];
  formats: Format[];
  from1904: boolean;
}

interface StoredCell {
  column: number;
  type: string;
  style: number;
  formula: boolean;
  value: string | null;
}

export function readStrings(xml: string): string[] {
  const strings: string[] = [];
  let runs = "";
  let phonetic = false;
  walk(xml, {
    open(tag) {
      if (tag === "si") runs = "";
      if (tag === "si" || tag === "rPh") phonetic = tag === "rPh";
    },
    close(tag, text) {
      if (tag === "t" && !phonetic) runs += text;
      if (tag === "si") strings.push(plain(runs));
    },
  });
  return strings;
}

export function readRows(xml: string, book: Book): SheetRow[] {
  const rows: SheetRow[] = [];
  let row: SheetRow = { row: 0, cells: [] };
  let cell: StoredCell = { column: -1, type: "n", style: 0, formula: false, value: null };
  walk(xml, {
    open(tag, attribute) {
      if (tag === "row") {
        row = { row: Number(attribute("r")) || row.row + 1, cells: [], hidden: isTrue(attribute("hidden")) };
        cell.column = -1;
      } else if (tag === "c") {
        const column = columnOf(attribute("r")) ?? cell.column + 1;
        cell = { column, type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), formula: false, value: null };
      }
    },
    close(tag, text) {
      if (tag === "f") cell.formula = true;
      else if (tag === "v" || tag === "t") cell.value = (cell.value ?? "") + text;
      else if (tag === "c" && cell.column < MAX_COLUMNS) put(row, cell, book);
      else if (tag === "row" && row.cells.length > 0 && rows.push(row) > MAX_SHEET_ROWS)
        throw new Refusal(TOO_MANY_ROWS);
    },
  });
  return rows;
}

function put(row: SheetRow, cell: StoredCell, book: Book): void {
  const [text, type] = contentOf(cell, book);
  if (text === "") return;
  while (row.cells.length < cell.column) row.cells.push("");
  row.cells[cell.column] = text;
  if (!type) return;
  row.types ??= {};
  row.types[cell.column] = type;
  if (book.formats[cell.style] === "scientific") row.scientific = [...(row.scientific ?? []), cell.column];
}

function contentOf({ type, style, formula, value }: StoredCell, book: Book): [string, ("number" | "date" | "error")?] {
  if (formula && (value === null || (value === "" && type === "n"))) return ["a formula with no saved result", "error"];
  if (!value) return [""];
  if (type === "s") {
    const shared = book.strings[Number(value)];
    return shared === undefined ? ["text that the workbook has lost", "error"] : [shared];
  }
  if (type === "e") return [value, "error"];
  if (type === "b") return [isTrue(value) ? "TRUE" : "FALSE"];
  if (type === "d") return [value.slice(0, 10), "date"];
  if (type !== "n") return [plain(value)];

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

function plain(text: string): string {
  return cleanText(
    text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
  );
}
