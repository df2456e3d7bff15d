// Files at the limits of an upload: 100,000 rows, and close to 20 MB.
import { randomBytes } from "node:crypto";
import { writeCsv } from "@/lib/base/files/csv";
import { randomText } from "@/lib/base/ids";
import type { Format } from "@/lib/platform/exports/addresses";
import { MAX_ROWS } from "@/lib/platform/imports/limits";
import { partsOf, sheetOf, textRow, zipOf } from "@/test/workbook";

const BYTES = 19 * 2 ** 20;

const amountOf = (n: number) => `${10 + (n % 300)}.50`;

const KINDS = {
  payout: {
    headings: ["Name", "Bank", "Account number", "Amount", "Reference"],
    row: (n: number, run: string) => [
      `Sample payee ${n}`,
      "Absa",
      `${4001000000 + n * 10}`,
      amountOf(n),
      `${run}-${n}`,
    ],
  },
  refund: {
    headings: ["Payment", "Amount"],
    row: (n: number, run: string) => [`${run}-${n}`, amountOf(n)],
  },
  statement: {
    headings: ["Date", "Description", "Amount"],
    row: (n: number, run: string) => [
      `2026-03-${10 + Math.floor(n / 5000)}`,
      `Transfer from sample customer ${n} ${run}`,
      amountOf(n),
    ],
  },
};

/** A last column, which nothing reads, brings it up to size. It is random, so that a workbook cannot pack it away. */
export async function largeFile(kind: keyof typeof KINDS, format: Format): Promise<Blob> {
  const { headings, row } = KINDS[kind];
  const run = randomText(6);
  const room = Math.floor(BYTES / MAX_ROWS) - row(MAX_ROWS, run).join().length - 2;
  const filler = () =>
    `x${randomBytes(room)
      .toString("base64url")
      .slice(0, room - 1)}`;
  const rows = [[...headings, "Filler"], ...Array.from({ length: MAX_ROWS }, (_, n) => [...row(n, run), filler()])];
  const bytes = format === "csv" ? writeCsv(rows) : await zipOf(partsOf(sheetOf(rows.map(textRow).join(""))));
  return new Blob([Buffer.from(bytes)]);
}

/** Stitch's output for a run, of nearly 8 MB. No run has its collections. */
export function largeOutput(clientId: string): Blob {
  const run = randomText(20);
  const rows = Array.from(
    { length: 50_000 },
    (_, n) => `D,${run},${run}-${n},${run},${run}${run}${n},2026-03-10,10.00,SUCCESS,`,
  );
  const lines = [
    "RECORD_TYPE,CLIENT_ID,PRODUCT,FILE_TYPE",
    `P,${clientId},COLLECTIONS,OUTPUT`,
    "RECORD_TYPE,EXTERNAL_BATCH_REFERENCE,EXTERNAL_COLLECTION_REFERENCE,CONTRACT_REFERENCE,COLLECTION_ID,COLLECTION_DATE,VALUE,COLLECTION_STATUS,COLLECTION_REASON",
    ...rows,
    "RECORD_TYPE,TOTAL_RECORDS,TOTAL_COLLECTION_VALUE",
    `T,${rows.length},${rows.length * 10}.00`,
  ];
  return new Blob([`${lines.join("\n")}\n`]);
}
