export const ACCOUNTS = [
  "bank",
  "float",
  "clearing",
  "receivable",
  "customer_credit",
  "vat",
  "sales",
  "other_income",
  "refunds",
  "payouts",
  "fees",
  "bad_debts",
  "other_expenses",
  "transfers",
  "opening",
] as const;

export type Account = (typeof ACCOUNTS)[number];

export const POSTING_KINDS = [
  "payment",
  "payment_reversal",
  "funds_missing",
  "funds_late",
  "deposit",
  "refund",
  "refund_reversal",
  "payout",
  "payout_reversal",
  "settlement",
  "takings",
  "fee",
  "top_up",
  "opening",
  "explained",
  "invoice",
  "invoice_vat",
  "paid_before",
  "credit_note",
  "credit_note_vat",
  "void",
  "void_vat",
  "write_off",
  "credit",
  "eft",
] as const;

export type PostingKind = (typeof POSTING_KINDS)[number];

export interface Sides {
  debit: Account;
  credit: Account;
}
