import { z } from "zod";
import type { Executor } from "@/db/client";
import { bankStatements } from "@/db/schema/statements";
import type { Context } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { line, optional } from "@/lib/input/fields";
import { readStatement } from "@/lib/sheets/statement/read";
import type { RowError } from "@/lib/sheets/types";
import { maskAccounts } from "./text";
import type { FileLine } from "./types";

const LONGEST_DESCRIPTION = 500;

export const statementInput = z.object({
  account: line("a name for the bank account", 60).transform((name) => maskAccounts(name).replace(/\s+/g, " ")),
  /** Apart from the file, whose own does not survive a server action. */
  name: z.string("Choose a file.").transform((name) => maskAccounts(name).slice(0, 200)),
  file: z.instanceof(Blob, { error: "Choose a file." }),
  dateOrder: optional(z.enum(["dmy", "mdy", "ymd"], "Choose an order.")),
  sheet: optional(line("a sheet", 100)),
});

export interface StatementFile {
  lines: FileLine[];
  firstDay: string;
  lastDay: string;
  errors: RowError[];
  warnings: string[];
  sheets: string[];
}

export async function readStatementFile(
  { timeZone }: Context,
  { file, dateOrder, sheet }: z.output<typeof statementInput>,
): Promise<StatementFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { rows, errors, warnings, layout } = await readStatement(bytes, { dateOrder, sheet, timeZone });
  const format = layout ? (layout.signature ?? "table") : "ofx";
  const lines = rows.flatMap(({ value }) => {
    if (!value) return [];
    const { date: day, amount, description, reference } = value;
    const whole = reference && !description.includes(reference) ? `${description} ${reference}` : description;
    return {
      day,
      amount,
      format,
      description: maskAccounts(whole).trim().slice(0, LONGEST_DESCRIPTION),
    };
  });
  if (lines.length + errors.length === 0) errors.push({ row: null, column: null, message: "It has no lines." });
  const days = lines.map(({ day }) => day).sort();
  return {
    lines,
    firstDay: days[0] ?? "",
    lastDay: days.at(-1) ?? "",
    errors: errors.map((error) => ({ ...error, message: maskAccounts(error.message) })),
    warnings,
    sheets: layout?.sheets ?? [],
  };
}

export async function accountNames(tx: Executor, owner: Owner): Promise<string[]> {
  const { account } = bankStatements;
  const rows = await tx
    .selectDistinct({ account })
    .from(bankStatements)
    .where(ownedBy(bankStatements, owner))
    .orderBy(account);
  return rows.map((row) => row.account);
}

/** The account's name as it was first typed, whatever the letter case now. */
export async function knownAccount(tx: Executor, owner: Owner, typed: string): Promise<string | undefined> {
  return (await accountNames(tx, owner)).find((name) => name.toLowerCase() === typed.toLowerCase());
}
