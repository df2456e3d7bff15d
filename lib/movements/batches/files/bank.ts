import { type BankId, bankKey, bankName, findBank } from "@/lib/base/banks";
import type { SheetRow } from "@/lib/base/types/imports";
import type { Table } from "@/lib/platform/imports/table";
import { quoted } from "@/lib/platform/imports/text";
import type { PayoutField } from "./payout-fields";

/** Banks with a universal code that Stitch's list lacks. */
const UNPAYABLE = new Map(
  [
    ["Bank of China", "686000"],
    ["China Construction Bank", "586666"],
    ["ICICI Bank", "362000"],
    ["Rand Merchant Bank", "261251", "RMB"],
    ["the Reserve Bank", "980172"],
  ].flatMap((names) => names.map((name) => [bankKey(name), names[0]] as const)),
);

/** How the codes of single branches begin. This is assumed, so it may refuse a row but never chooses its bank. */
const BRANCHES: [RegExp, BankId][] = [
  [/^0/, "standard_bank"],
  [/^1/, "nedbank"],
  [/^2/, "fnb"],
  [/^(3[0-4]|42|5[0-6]|6[3-5])/, "absa"],
  [/^470/, "capitec"],
];

/** Mercantile became Capitec Business, and Stitch has both names. */
const RENAMED: BankId[] = ["za_mercantile_bank", "za_capitec_business"];

/** A row's bank, by its name or else its universal branch code. The two must agree. */
export function bankOf(table: Table<PayoutField>, row: SheetRow): BankId | undefined {
  const code = table.text(row, "branchCode");
  const field = table.has("bank") && (table.text(row, "bank") || !code) ? "bank" : "branchCode";
  const bank = findBank(table.text(row, field));
  if (!bank) return table.fail(row, field, whyUnknown(table.text(row, field)));

  const owner = findBank(code) ?? ownerOfBranch(code);
  if (owner === bank || (owner && RENAMED.includes(owner) && RENAMED.includes(bank))) return bank;
  const other = owner ? bankName(owner) : UNPAYABLE.get(bankKey(code));
  if (!other) return bank;
  return table.fail(row, "branchCode", `This is a code of ${other}, but the bank is ${bankName(bank)}. Correct one.`);
}

function ownerOfBranch(code: string): BankId | undefined {
  const digits = code.replace(/[ -]/g, "");
  // A spreadsheet drops the zero in front.
  return /^\d{5,6}$/.test(digits) ? BRANCHES.find(([start]) => start.test(digits.padStart(6, "0")))?.[1] : undefined;
}

function whyUnknown(text: string): string {
  const unpayable = UNPAYABLE.get(bankKey(text));
  if (unpayable) return `Stitch cannot pay accounts at ${unpayable}. Pay this row another way.`;
  const owner = ownerOfBranch(text);
  const cause = owner
    ? `is not a universal branch code, though it may be a branch of ${bankName(owner)}`
    : "is not a bank that Paydesk knows";
  return `${text && `${quoted(text)} ${cause}. `}Enter a bank's name or its universal branch code.`;
}
