import { unpadded } from "@/lib/base/account-numbers";
import { findBank } from "@/lib/base/banks";
import { toQuantity } from "@/lib/base/money/format";
import type { RowError, SheetRow } from "@/lib/base/types/imports";
import { NAME_LENGTH } from "@/lib/parties/beneficiaries/account";
import type { KnownLayout, Translated, Translation } from "@/lib/platform/imports/known";
import type { PayoutField } from "../payout-fields";

export type PayoutLayout = KnownLayout<PayoutField>;
export type Payout = Translated<PayoutField>;
export type Payouts = Required<Translation<PayoutField>>;

/** What is wrong with the file as a whole, so that none of it can be sent. */
export function fault(message: string, at?: SheetRow): RowError {
  return { row: at?.row ?? null, column: null, message };
}

export function refused(message: string): Payouts {
  return { rows: [], errors: [fault(message)], warnings: [] };
}

/** NaN unless it is whole cents. */
export function centsIn(text: string): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : Number.NaN;
}

export function inRand(cents: number): string {
  return Number.isNaN(cents) ? "" : toQuantity(cents);
}

/** The last twelve digits of the sum of account numbers. */
export function hashTotal(accounts: string[]): number {
  return accounts.reduce((sum, account) => (sum + Number(account.slice(-12))) % 1e12, 0);
}

export const WRONG_HASH = "The hash total does not match the account numbers, so one has changed or a row is missing.";

export function wrongCount(what: string, stated: number, found: number): string {
  return `It counts ${stated} ${what}, but the file has ${found}. Export the file again.`;
}

function textOf({ from, fields }: Payout, field: PayoutField): string {
  const value = fields[field] ?? "";
  return typeof value === "string" ? value : (from.cells[value] ?? "");
}

/** For a layout that fills account numbers with zeros. */
export function withoutPadding(file: Payouts): Payouts {
  for (const row of file.rows) {
    const [bank, account] = [findBank(textOf(row, "branchCode")), textOf(row, "accountNumber")];
    const bare = bank && /^\d+$/.test(account) ? unpadded(bank, account) : account;
    if (bare !== account) row.fields.accountNumber = bare;
  }
  return file;
}

/** Banks allow longer names than Stitch does. A name routes nothing, so it is cut and not refused. */
export function withShortNames(file: Payouts): Payouts {
  const long = file.rows.filter((row) => textOf(row, "name").length > NAME_LENGTH);
  for (const row of long) row.fields.name = textOf(row, "name").slice(0, NAME_LENGTH).trim();
  if (long[0])
    file.warnings.push(
      `Names were cut to the ${NAME_LENGTH} characters that Stitch takes. The first is in row ${long[0].from.row}.`,
    );
  return file;
}
