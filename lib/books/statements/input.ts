import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { bankStatements } from "@/db/schema/statements";
import { sha256 } from "@/lib/base/crypto/hash";
import { line, optional } from "@/lib/base/input/fields";
import { mapInParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import type { Layout, RowError } from "@/lib/base/types/imports";
import type { FileLine } from "@/lib/base/types/statements";
import { maskAccounts } from "@/lib/books/lines/text";
import type { readStatement } from "@/lib/books/statements/files/read";
import type { Statement } from "@/lib/books/statements/files/types";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { apart } from "@/lib/platform/imports/apart/read";
import { headerRowField, mappingField } from "@/lib/platform/imports/choices";
import { readWithMemory } from "@/lib/platform/imports/remembered";

const LONGEST_DESCRIPTION = 500;
const LONGEST_SAMPLE = 40;

const readApart = apart<typeof readStatement>("lib/books/statements/files/read.ts", "readStatement");

export const statementInput = z.object({
  account: line("a name for the bank account", 60).transform((name) => maskAccounts(name).replace(/\s+/g, " ")),
  /** Apart from the file, whose own does not survive a server action. */
  name: z.string("Choose a file.").transform((name) => maskAccounts(name).slice(0, 200)),
  file: z.instanceof(Blob, { error: "Choose a file." }),
  dateOrder: optional(z.enum(["dmy", "mdy", "ymd"], "Choose an order.")),
  sheet: optional(line("a sheet", 100)),
  /** Counts only beside a mapping. */
  headerRow: headerRowField,
  mapping: mappingField.optional(),
  /** The `token` of the gap that a person has accepted. */
  acceptGap: optional(line("the gap", 64)),
});

export interface StatementFile {
  lines: FileLine[];
  firstDay: string;
  lastDay: string;
  errors: RowError[];
  warnings: string[];
  /** The name of the bank's layout or the format that it is in. */
  recognised: string | null;
  /** Where its lines and balances part. Until it is accepted, it is among the errors too. */
  gap: { message: string; token: string; accepted: boolean } | null;
  sheets: string[];
  /** Its headings and sample values are masked. Null where there are no columns to choose from. */
  layout: Layout<string> | null;
}

export async function readStatementFile(
  ctx: Context,
  { file, dateOrder, sheet, headerRow, mapping, acceptGap }: z.output<typeof statementInput>,
): Promise<StatementFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const reading = await readWithMemory(
    db(),
    ctx,
    "statement",
    mapping ? { sheet, headerRow: headerRow ?? null, mapping } : { sheet },
    (choices) => readApart(ctx.actor.id, bytes, { ...choices, dateOrder, timeZone: ctx.timeZone, acceptGap: true }),
  );
  const { rows, errors, warnings, layout } = reading;
  const format = formatOf(reading);
  const values = rows.flatMap(({ value }) => value ?? []);
  const lines = await mapInParts(values, (value): FileLine => {
    const { date: day, amount, description, reference, formerly, feeOf } = value;
    const whole = reference && !description.includes(reference) ? `${description} ${reference}` : description;
    return {
      day,
      amount,
      format,
      description: asKept(whole),
      unmasked: whole.slice(0, LONGEST_DESCRIPTION),
      ...(formerly && {
        formerly: { day: formerly.date, amount: formerly.amount, description: asKept(formerly.description) },
      }),
      ...(feeOf && { feeOf }),
    };
  });

  let gap: StatementFile["gap"] = null;
  if (reading.gap) {
    const { row, message } = reading.gap;
    // An acceptance holds for this file and this gap alone.
    const token = sha256(`${sha256(bytes)} ${message}`);
    gap = { message, token, accepted: acceptGap === token };
    if (!gap.accepted) errors.push({ row, column: null, message });
  }
  if (lines.length + errors.length === 0) errors.push({ row: null, column: null, message: "It has no lines." });
  const days = lines.map(({ day }) => day).sort();
  return {
    lines,
    firstDay: days[0] ?? "",
    lastDay: days.at(-1) ?? "",
    errors: await mapInParts(errors, (error) => ({ ...error, message: maskAccounts(error.message) })),
    warnings: warnings.filter((warning) => warning !== gap?.message).map(maskAccounts),
    recognised: reading.recognised ?? null,
    gap,
    sheets: layout?.sheets ?? [],
    layout: layout && {
      ...layout,
      columns: layout.columns.map(({ header, samples }) => ({ header: brief(header), samples: samples.map(brief) })),
    },
  };
}

const asKept = (wording: string): string => maskAccounts(wording).trim().slice(0, LONGEST_DESCRIPTION);
const brief = (cell: string): string => [...maskAccounts(cell)].slice(0, LONGEST_SAMPLE).join("");

/** Files of one format word a line alike. The same file does not, once its wording is taken from other columns. */
function formatOf({ layout, recognised = "", rows, byHand }: Statement & { byHand: boolean }): string {
  if (!layout) return recognised.toLowerCase();
  const { description, reference } = layout.mapping;
  const format = [layout.signature ?? "table", ...(byHand ? [description, reference] : [])].join(":");
  // Lines stored under the same headings may have been read the former way, and must be told from these.
  return rows.some(({ value }) => value?.formerly || value?.feeOf) ? `posted:${format}` : format;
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
