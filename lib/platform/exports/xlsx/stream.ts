import { type PassThrough, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ZipFile } from "yazl";
import type { Cell, CellType, Sheet } from "@/lib/base/types/exports";
import { SHEET_END, sheetPath, sheetStart, workbookParts } from "./parts";
import { headerRow, rowWriter } from "./rows";

/** Excel's limit, with the header. */
const SHEET_ROWS = 1_048_576;

const WIDTHS: Record<CellType, number> = { text: 26, amount: 15, count: 10, time: 20, day: 12 };

/** Rows past a sheet's limit go on to another. The zip's index comes last, so a file that was cut short cannot open. */
export async function* streamXlsx(sheet: Sheet, sheetRows = SHEET_ROWS): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const batches = sheet.batches[Symbol.asyncIterator]();
  const writeRow = rowWriter(sheet);
  let waiting: Cell[][] = [];
  let part: Readable | undefined;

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

  async function fill(): Promise<void> {
    let count = 0;
    do {
      part = Readable.from(oneSheet(), { objectMode: false });
      zip.addReadStream(part, `xl/${sheetPath(++count)}`, { compressionLevel: 3 });
      await finished(part);
    } while (await hasMore());
    for (const [path, xml] of workbookParts(sheet.title, count)) zip.addBuffer(Buffer.from(xml), path);
    zip.end();
  }

  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);
  fill().catch(fail);
  try {
    yield* output;
  } finally {
    part?.destroy();
  }
}
