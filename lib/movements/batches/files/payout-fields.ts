import { findBank } from "@/lib/base/banks";
import type { SheetRow } from "@/lib/base/types/imports";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import type { FieldSpec, Kind } from "@/lib/platform/imports/layout";
import type { Table } from "@/lib/platform/imports/table";
import { looksRounded } from "@/lib/platform/imports/text";
import { CURRENCY_FIELD } from "./batch";

export const PAYOUT_FIELDS = {
  name: {
    label: "Name",
    names:
      "account holder, account holder name, to account name, account name, beneficiary name, beneficiary, payee name, payee, recipient name, recipient, name, full name, supplier name, supplier, employee name, employee, vendor name, vendor, customer name, company name, rekeninghouer, begunstigde, naam",
  },
  bank: {
    label: "Bank",
    names: "bank, bank name, bank id, beneficiary bank, recipient bank, payee bank, name of bank, banknaam",
  },
  branchCode: {
    label: "Branch code",
    names:
      "branch code, universal branch code, to branch code, br code, bank code, branch no, branch number, branch, sort code, takkode",
  },
  accountNumber: {
    label: "Account number",
    names:
      "beneficiary account number, beneficiary account, recipient account number, recipient account, to account number, to account, bank account number, bank account no, bank acc no, account number, account no, account nr, account num, acc number, acc no, acc nr, acc num, acct number, acct no, a/c no, a/c number, bank account, account, acc, acct, rekeningnommer, rekening no, rekening",
  },
  amount: {
    label: "Amount",
    names:
      "amount, amt, payment amount, payout amount, transaction amount, pay amount, amount to pay, amount due, net amount, net pay, nett pay, value, quantity, bedrag",
    neverRank: true,
  },
  reference: {
    label: "Reference",
    names:
      "their reference, their ref, beneficiary reference, beneficiary ref, recipient reference, beneficiary statement description, beneficiary statement description (cr), beneficiary description, statement reference, payment reference, payment ref, reference, ref, reference number, reference no, ref no, verwysing, invoice number, invoice no, invoice, description",
  },
  currency: CURRENCY_FIELD,
  actionDate: { label: "Action date", names: "action date, payment date, pay date, value date, betaaldatum" },
} satisfies Record<string, FieldSpec>;

export type PayoutField = keyof typeof PAYOUT_FIELDS;

/** What the general reader needs, without the known layouts. */
export const PAYOUT_COLUMNS: Kind<PayoutField> = {
  fields: PAYOUT_FIELDS,
  missing: (mapping) =>
    (["name", "bank", "accountNumber", "amount", "reference"] as const).filter(
      (field) => (mapping[field] ?? (field === "bank" ? mapping.branchCode : undefined)) === undefined,
    ),
  isEntry,
};

/** A title may name the paying bank and account, but then it has no amount or reference. */
function isEntry(table: Table<PayoutField>, row: SheetRow): boolean {
  const text = (field: PayoutField) => table.text(row, field);
  const bank = Boolean(findBank(text("bank")) ?? findBank(text("branchCode")));
  const account = /^(\d[ -]?){6,}$/.test(text("accountNumber")) || looksRounded(text("accountNumber"));
  if (!looksLikeAmount(text("amount"))) return bank && account && text("reference") !== "";
  // A day such as 2026-03-04 has the digits of an account.
  return bank || (account && !/^\d{4}-\d\d-\d\d$/.test(text("accountNumber")));
}
