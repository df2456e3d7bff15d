import type { Account, PostingKind, Sides } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";

export const POSTINGS_PATH = "/reports/postings";

/** As a `connection`: what touches only the merchant's own accounts. */
export const NO_CONNECTION = "none";

export interface PostingFilters extends Partial<Span> {
  /** On either side. */
  account?: Account;
  /** The other side. */
  against?: Account;
  kind?: PostingKind;
  connection?: string;
  source?: string;
}

export function postingsAddress(filters: PostingFilters): string {
  const search = new URLSearchParams(Object.entries(filters).filter(([, value]) => value)).toString();
  return search ? `${POSTINGS_PATH}?${search}` : POSTINGS_PATH;
}

const GROW_BY_CREDIT: Account[] = ["customer_credit", "vat", "sales", "other_income", "opening"];

/** What an amount adds to an account: a debit adds to Bank, and a credit to Sales. */
export function effectOn(account: Account, { debit, credit, amount }: Sides & { amount: number }): number {
  const [adds, takes] = GROW_BY_CREDIT.includes(account) ? [credit, debit] : [debit, credit];
  return adds === account ? amount : takes === account ? -amount : 0;
}
