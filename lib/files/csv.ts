import { CsvError, parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { decodeFile } from "./decode";
import type { Csv, CsvRow, Unreadable } from "./types";

const DELIMITERS = [",", ";", "\t", "|"];

/** A CSV file's rows, however a spreadsheet or an editor saved it. Rows may differ in length. */
export function readCsv(bytes: Uint8Array): Csv | Unreadable {
  const decoded = decodeFile(bytes);
  if ("error" in decoded) return decoded;
  const { text, guessedEncoding } = decoded;
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];

  const rows: CsvRow[] = [];
  try {
    parse(text, {
      delimiter: declared ?? delimiterOf(text),
      record_delimiter: "\n",
      from_line: declared ? 2 : 1,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(record, { lines }) {
        const cells = record.map((cell) => cell.replace(/[\u200b\ufeff]/g, "").trim());
        if (cells.some(Boolean)) rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === "CSV_QUOTE_NOT_CLOSED") return { error: "It is cut short: it ends inside quotation marks." };
    return { error: `Line ${error.lines} is not valid CSV.` };
  }
  return { rows, terminated: /\n[^\S\n]*$/.test(text.slice(-200)), guessedEncoding };
}

/** The one that the most of the first lines have, and then the most often. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 16_384)
    .replace(/"[^"]*"/g, "")
    .split("\n", 20);
  const score = (delimiter: string) =>
    lines.reduce((sum, line) => sum + (line.includes(delimiter) ? 1000 + line.split(delimiter).length : 0), 0);
  return DELIMITERS.reduce((best, delimiter) => (score(delimiter) > score(best) ? delimiter : best));
}

/** Whether a spreadsheet would run this text as a formula. */
export function looksLikeFormula(text: string): boolean {
  return /^[=+\-@\t\r＝＋－＠]/.test(text);
}

/** CSV in which text stays text: it is quoted where it must be, and never begins a formula. */
export function writeCsv(rows: string[][]): string {
  return stringify(rows, { escape_formulas: true });
}
