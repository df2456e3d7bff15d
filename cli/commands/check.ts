import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { toQuantity } from "@/lib/base/money/format";
import type { Reading, RowError } from "@/lib/base/types/imports";
import { readStatement } from "@/lib/books/statements/files/read";
import type { Statement, StatementChoices } from "@/lib/books/statements/files/types";
import { readPayouts } from "@/lib/movements/batches/files/payouts";
import { MAX_BYTES } from "@/lib/platform/imports/limits";
import { print } from "../output";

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
  { sheet, dates, acceptGap }: { sheet?: string; dates?: "dmy" | "mdy" | "ymd"; acceptGap?: boolean },
): Promise<void> {
  // One byte past the limit is enough to refuse a file by.
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch((error: NodeJS.ErrnoException) => {
    return `${CAUSES[error.code ?? ""] ?? error.message}: ${path}`;
  });
  const { rows, errors, warnings }: Report =
    typeof bytes === "string"
      ? { rows: [], errors: [{ row: null, column: null, message: bytes }], warnings: [bytes] }
      : kind === "payouts"
        ? report(await readPayouts(bytes, { sheet }), ({ amount, reference, ...account }) => ({
            ...account,
            quantity: toQuantity(amount),
            reference,
          }))
        : report(
            await checkStatement(bytes, { sheet, dateOrder: dates, acceptGap }),
            ({ date, amount, description }) => ({
              date,
              quantity: toQuantity(amount),
              description,
            }),
          );

  for (const warning of warnings) console.error(warning);
  await print(JSON.stringify({ rows, errors }));
  if (errors.length > 0) process.exitCode = 1;
}

async function checkStatement(bytes: Buffer, choices: StatementChoices): Promise<Statement> {
  const statement = await readStatement(bytes, choices);
  if (statement.gap && !choices.acceptGap)
    statement.warnings.push("If the gap in the balances is real, pass --accept-gap.");
  return statement;
}

function report<Value>(
  { rows, errors, warnings, recognised }: Reading<string, Value>,
  show: (value: Value) => object,
): Report {
  return {
    rows: rows.flatMap(({ value }) => (value ? [show(value)] : [])),
    errors,
    warnings: recognised ? [`Layout: ${recognised}`, ...warnings] : warnings,
  };
}
