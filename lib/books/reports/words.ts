import type { Account } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import type { Format } from "@/lib/platform/exports/addresses";
import type { FeeLine, VatLine } from "./types";

export const REPORTS_PATH = "/reports";

export const REPORT_TITLES = { balances: "Balances", "trial-balance": "Trial balance", fees: "Fees", vat: "VAT" };

export type ReportName = keyof typeof REPORT_TITLES;

export function reportsAddress({ from, to }: Span): string {
  return `${REPORTS_PATH}?from=${from}&to=${to}`;
}

export function reportFileAddress(name: ReportName, format: Format, { from, to }: Span): string {
  return `/api/reports/${name}.${format}?from=${from}&to=${to}`;
}

const CHARGED_ON: Partial<Record<Account, string>> = {
  clearing: "Settlements and takings",
  float: "Payouts and refunds, from the float",
  bank: "The bank account and its transfers",
};

export function chargedOn({ against }: FeeLine): string {
  return CHARGED_ON[against] ?? ACCOUNT_NAMES[against];
}

/** What each line of the VAT report is on, and whether its VAT is owed or comes off. */
export const VAT_LINES: Record<VatLine["account"], { label: string; sign: 1 | -1 }> = {
  receivable: { label: "Invoices, less credit notes and voids", sign: 1 },
  sales: { label: "Sales", sign: 1 },
  refunds: { label: "Refunds", sign: -1 },
  bad_debts: { label: "Bad debts", sign: -1 },
  fees: { label: "Fees", sign: -1 },
};
