/** `review`: the holder's name differs from the customer's, and a person has yet to look. */
export const ACCOUNT_STATUSES = ["active", "review", "unlinked"] as const;
export type AccountStatus = (typeof ACCOUNT_STATUSES)[number];

/** `identifying`: the customer has authorized, and Paydesk has yet to learn which account. */
export const LINK_STATES = ["open", "identifying", "done", "cancelled"] as const;

export type LinkState = (typeof LINK_STATES)[number];

/** Why a customer's visit to their bank ended without a linked account. */
export const LINK_PROBLEMS = [
  "closed",
  "failed",
  "timed_out",
  "replayed",
  "foreign",
  "unavailable",
  "too_many",
] as const;
export type LinkProblem = (typeof LINK_PROBLEMS)[number];

export interface BankTransaction {
  id: string;
  /** ISO 8601. */
  date: string;
  description: string;
  reference: string | null;
  amount: number;
  runningBalance: number | null;
}

/** What the bank showed of an account. A part that did not come is null, and `gaps` says why. */
export interface Statement {
  currentBalance: number | null;
  availableBalance: number | null;
  transactions: BankTransaction[] | null;
  gaps: { balances?: string; transactions?: string };
}

export interface Holder {
  name: string;
  /** Null for a business, or where the bank does not tell it apart. */
  familyName: string | null;
}
