import type { Cell, CellType, Sheet } from "@/lib/base/types/exports";
import { streamZip, type Zipped } from "../zip";
import { SHEET_END, sheetPath, sheetStart, workbookParts } from "./parts";
import { headerRow, rowWriter } from "./rows";

/** Excel's limit, with the header. */
const SHEET_ROWS = 1_048_576;

const WIDTHS: Record<CellType, number> = { text: 26, amount: 15, count: 10, time: 20, day: 12 };

/** Rows past a sheet's limit go on to another. */
export function streamXlsx(sheet: Sheet, sheetRows = SHEET_ROWS): AsyncGenerator<Uint8Array> {
  const batches = sheet.batches[Symbol.asyncIterator]();
  const writeRow = rowWriter(sheet);
  let waiting: Cell[][] = [];

  async function hasMore(): Promise<boolean> {
    while (waiting.length === 0) {
      const next = await batches.next();
      if (next.done) return false;
      waiting = next.value;
    }
    return true;
  }

  async function* oneSheet(): AsyncGenerator<string> {
    yield sheetStart(
      sheet.columns.map(({ header, type }) => ({ type, width: Math.max(WIDTHS[type], header.length + 2) })),
    );
    yield headerRow(sheet);
    let written = 1;
    while (written < sheetRows && (await hasMore())) {
      const rows = waiting.splice(0, sheetRows - written);
      yield rows.map((row) => writeRow(row, ++written)).join("");
    }
    yield SHEET_END;
  }

  async function* files(): AsyncGenerator<Zipped> {
    let count = 0;
    do yield [`xl/${sheetPath(++count)}`, oneSheet()];
    while (await hasMore());
    yield* workbookParts(sheet.title, count);
  }
  return streamZip(files());
}
