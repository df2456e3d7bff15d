import type { Detail, JournalAccounts } from "@/lib/base/types/exports";
import { ACCOUNTS, type Account } from "@/lib/base/types/ledger";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

export const JOURNAL_PATH = "/overview/journal";

export const DETAILS: Record<Detail, string> = { movement: "Movement", day: "Day" };

export const ACCOUNT_HINTS: Partial<Record<Account, string>> = {
  bank: "Where settlements arrive",
  float: "What payouts and refunds by transfer are paid from",
  clearing: "Paid by customers, and not yet in the bank",
  receivable: "What is outstanding on invoices",
  sales: "Use your debtors account if you book invoices that Paydesk does not have",
  refunds: "Given back to customers",
  payouts: "Paid to beneficiaries",
  transfers: "Between your own bank accounts",
};

export const DEFAULT_ACCOUNTS = Object.fromEntries(
  ACCOUNTS.map((key) => [key, { name: ACCOUNT_NAMES[key] }]),
) as JournalAccounts;
