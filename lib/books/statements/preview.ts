import { db } from "@/db/client";
import { parseInput } from "@/lib/base/input/parse";
import { STATEMENT_FIELDS } from "@/lib/books/statements/files/read";
import { authorize, type Context } from "@/lib/platform/access/context";
import { knownAccount, readStatementFile, type StatementFile, statementInput } from "./input";
import { NO_OVERLAP, overlapOf } from "./overlap";
import type { Reading } from "./pairing";

const LISTED_ERRORS = 50;
const LISTED_LINES = 5;

// A line is known by its day, amount and wording, so the bank's id for it is of no use here.
const FIELDS = Object.entries(STATEMENT_FIELDS).flatMap(([name, { label }]) =>
  name === "bankId" ? [] : { name, label },
);

export interface StatementPreview extends Omit<StatementFile, "lines"> {
  account: string;
  newAccount: boolean;
  lineCount: number;
  addedCount: number;
  /** Lines that are here, and will take this file's day or amount. */
  correctedCount: number;
  /** Lines that were stored while they were pending, and will be removed. */
  withdrawnCount: number;
  withdrawn: Reading[];
  moneyIn: number;
  moneyOut: number;
  sample: Reading[];
  errorCount: number;
  /** Its dates can be read in more than one order. */
  ambiguousDates: boolean;
  /** What a column can be chosen for. */
  fields: { name: string; label: string }[];
}

const firstOf = (lines: Reading[]): Reading[] =>
  lines.slice(0, LISTED_LINES).map(({ day, amount, description }) => ({ day, amount, description }));

/** What importing a file would do. It writes nothing. */
export async function previewStatement(ctx: Context, input: unknown): Promise<StatementPreview> {
  authorize(ctx, "reconciliation.write");
  const request = parseInput(statementInput, input);
  const { lines, errors, ...file } = await readStatementFile(ctx, request);
  const known = await knownAccount(db(), ctx, request.account);
  const { pairs, correctedCount, withdrawn } =
    errors.length === 0 ? await overlapOf(db(), ctx, known ?? request.account, { ...file, lines }) : NO_OVERLAP;
  return {
    ...file,
    account: known ?? request.account,
    newAccount: !known,
    lineCount: lines.length,
    addedCount: lines.length - pairs.filter(Boolean).length,
    correctedCount,
    withdrawnCount: withdrawn.length,
    withdrawn: firstOf(withdrawn),
    moneyIn: lines.reduce((total, { amount }) => total + Math.max(amount, 0), 0),
    moneyOut: lines.reduce((total, { amount }) => total + Math.max(-amount, 0), 0),
    sample: firstOf(lines),
    errors: errors.slice(0, LISTED_ERRORS),
    errorCount: errors.length,
    fields: FIELDS,
    ambiguousDates: errors.some(({ message }) => message.includes("the order of day and month")),
  };
}
