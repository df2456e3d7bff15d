import type { Account } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import type { Format } from "@/lib/platform/exports/addresses";
import type { FeeLine } from "./types";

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
