import type { Account, PostingKind } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";

export interface Statement {
  opening: number;
  activity: { kind: PostingKind; amount: number }[];
  closing: number;
}

export interface AccountBalance extends Statement {
  account: Account;
  /** Empty unless the account is shared by several. */
  connections: (Statement & { id: string; name: string })[];
}

/** Debits are positive. */
export interface TrialLine {
  account: Account;
  opening: number;
  change: number;
  closing: number;
}

export interface FeeLine {
  /** The account that paid them. */
  against: Account;
  amount: number;
}

export interface VatLine extends Span {
  /** `receivable` is invoices, less their credit notes and voids. `sales` and `refunds` leave those out. */
  account: "receivable" | "sales" | "refunds" | "bad_debts" | "fees";
  percent: number;
  gross: number;
  /** Included in `gross`. */
  vat: number;
}

export interface VatReport {
  vatNumber: string;
  registeredFrom: string;
  lines: VatLine[];
  /** On invoices and other sales, less that on refunds, bad debts and fees. */
  net: number;
}

/** Plain JSON, which a closed month keeps. */
export interface Report {
  span: Span;
  balances: AccountBalance[];
  trial: TrialLine[];
  fees: FeeLine[];
  /** Null if the organization is not registered. */
  vat: VatReport | null;
}
