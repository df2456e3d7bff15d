import type { Account, PostingKind, Sides } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";

export const POSTINGS_PATH = "/reports/postings";

/** As a `connection`: what touches only the merchant's own accounts. */
export const NO_CONNECTION = "none";

export const connectionIdOf = (connection: string | undefined) => (connection === NO_CONNECTION ? "" : connection);

/** An invoice's sale, and what takes it back. Unlike other sales, these have their VAT posted apart. */
export const INVOICED: PostingKind[] = ["invoice", "invoice_vat", "credit_note", "credit_note_vat", "void", "void_vat"];

export function isInvoiced({ kind }: { kind: PostingKind }): "yes" | "no" {
  return INVOICED.includes(kind) ? "yes" : "no";
}

export interface PostingFilters extends Partial<Span> {
  /** On either side. */
  account?: Account;
  /** The other side. */
  against?: Account;
  kind?: PostingKind;
  invoiced?: "yes" | "no";
  connection?: string;
  source?: string;
}

export function postingsAddress(filters: PostingFilters): string {
  const search = new URLSearchParams(Object.entries(filters).filter(([, value]) => value)).toString();
  return search ? `${POSTINGS_PATH}?${search}` : POSTINGS_PATH;
}

const GROW_BY_CREDIT: Account[] = ["customer_credit", "vat", "sales", "other_income", "opening"];

/** An amount of which debits are positive, as its account is read: a debit adds to Bank, and a credit to Sales. */
export function growthOf(account: Account, debited: number): number {
  return GROW_BY_CREDIT.includes(account) ? 0 - debited : debited;
}

type Amount = Sides & { amount: number };

/** What a posting adds to an account. */
export function effectOn(account: Account, { debit, credit, amount }: Amount): number {
  return growthOf(account, debit === account ? amount : credit === account ? -amount : 0);
}

export function totalOn(account: Account, amounts: Amount[]): number {
  return amounts.reduce((sum, each) => sum + effectOn(account, each), 0);
}
