import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { toQuantity } from "@/lib/money/format";
import { MAX_BYTES } from "@/lib/sheets/limits";
import { readPayouts } from "@/lib/sheets/payouts";
import { readStatement } from "@/lib/sheets/statement/read";
import type { Reading, RowError } from "@/lib/sheets/types";
import { print, Stop } from "../output";

interface Report {
  rows: object[];
  errors: RowError[];
  warnings: string[];
}

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file",
  EISDIR: "This is a folder, not a file",
  EACCES: "You have no permission to read this file",
};

/** Reads a file as an upload would. Standard output gets JSON and nothing else. */
export async function check(
  kind: "payouts" | "statement",
  path: string,
  options: { sheet?: string; dates?: string },
): Promise<void> {
  const dateOrder = (["dmy", "mdy", "ymd"] as const).find((order) => order === options.dates);
  if (dateOrder !== options.dates) throw new Stop(`--dates must be dmy, mdy or ymd, not "${options.dates}".`);

  // One byte past the limit is enough to refuse a file by.
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch((error: NodeJS.ErrnoException) => {
    return `${CAUSES[error.code ?? ""] ?? error.message}: ${path}`;
  });
  const { rows, errors, warnings }: Report =
    typeof bytes === "string"
      ? { rows: [], errors: [{ row: null, column: null, message: bytes }], warnings: [bytes] }
      : kind === "payouts"
        ? report(await readPayouts(bytes, { sheet: options.sheet }), ({ amount, reference, ...account }) => ({
            ...account,
            quantity: toQuantity(amount),
            reference,
          }))
        : report(await readStatement(bytes, { sheet: options.sheet, dateOrder }), ({ date, amount, description }) => ({
            date,
            quantity: toQuantity(amount),
            description,
          }));

  for (const warning of warnings) console.error(warning);
  await print(JSON.stringify({ rows, errors }));
  if (errors.length > 0) process.exitCode = 1;
}

function report<Value>({ rows, errors, warnings }: Reading<string, Value>, show: (value: Value) => object): Report {
  return { rows: rows.flatMap(({ value }) => (value ? [show(value)] : [])), errors, warnings };
}
