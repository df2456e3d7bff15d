import { isUtf8 } from "node:buffer";
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { readCsv } from "@/lib/base/files/csv";
import type { Sheet, Source } from "@/lib/base/types/imports";
import { MAX_BYTES, MAX_COLUMNS, MAX_SHEET_ROWS, Refusal, TOO_LARGE, TOO_MANY_ROWS } from "./limits";
import { cleanText } from "./text";
import { readWorkbook } from "./xlsx/workbook";

const CODE_PAGE = "The file does not name its encoding, and was read as windows-1252. Check letters with accents.";

export function bytesOf(source: Source): Buffer {
  if (Buffer.byteLength(source) > MAX_BYTES) throw new Refusal(TOO_LARGE);
  return typeof source === "string"
    ? Buffer.from(source)
    : Buffer.from(source.buffer, source.byteOffset, source.length);
}

/** A file's sheets, by its content and never its name. Throws a `Refusal`. */
export async function openSheets(bytes: Buffer): Promise<{ sheets: Sheet[]; warnings: string[] }> {
  const signature = bytes.toString("hex", 0, 4);
  if (signature === "504b0304") return { sheets: await readWorkbook(bytes), warnings: [] };
  if (signature === "25504446") throw new Refusal("It is a PDF. Download it again as CSV or xlsx.");
  if (signature === "d0cf11e0") {
    throw new Refusal(
      bytes.includes("EncryptedPackage", 0, "utf16le")
        ? "It is an encrypted workbook. Save a copy without the password."
        : "It is an old Excel workbook (.xls). Save it as xlsx or CSV.",
    );
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(bytes.toString("utf8", 0, 200))) {
    throw new Refusal("It is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.");
  }

  const csv = readCsv(bytes, { rows: MAX_SHEET_ROWS, error: TOO_MANY_ROWS });
  if ("error" in csv) throw new Refusal(csv.error);
  const rows = csv.rows
    .filter(({ cells }) => !/^```\w*$/.test(cells[0] ?? ""))
    .map(({ row, cells }) => ({ row, cells: cells.slice(0, MAX_COLUMNS).map((cell) => cleanText(unguard(cell))) }));
  if (rows.length === 0) throw new Refusal("It is empty.");
  const warnings = isUtf8(bytes) || getBOMEncoding(bytes) ? [] : [CODE_PAGE];
  return { sheets: [{ name: null, rows, openEnded: !csv.terminated }], warnings };
}

/** `="0123"` and `'0123` are how people stop a spreadsheet from dropping a zero, and an export writes `'+27…`. */
function unguard(cell: string): string {
  return cell.replace(/^="([^"]*)"$|^'(\+?\d[\d -]*)'?$/, "$1$2");
}
