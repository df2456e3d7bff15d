import type { Account, PostingKind, Sides } from "@/lib/base/types/ledger";

export const ACCOUNT_NAMES: Record<Account, string> = {
  bank: "Bank",
  float: "Provider float",
  clearing: "Payments clearing",
  receivable: "Accounts receivable",
  customer_credit: "Customer credit",
  vat: "VAT",
  sales: "Sales",
  other_income: "Other income",
  refunds: "Refunds",
  payouts: "Payouts",
  fees: "Fees",
  bad_debts: "Bad debts",
  other_expenses: "Other expenses",
  transfers: "Transfers",
  opening: "Opening balances",
};

/** What each kind of posting is called, and its sides unless its source names another. */
export const RULES: Record<PostingKind, Sides & { label: string }> = {
  payment: { label: "Payment", debit: "clearing", credit: "sales" },
  payment_reversal: { label: "Payment reversed", debit: "sales", credit: "clearing" },
  funds_missing: { label: "Funds never arrived", debit: "sales", credit: "clearing" },
  funds_late: { label: "Funds arrived late", debit: "clearing", credit: "sales" },
  deposit: { label: "Direct deposit", debit: "clearing", credit: "sales" },
  refund: { label: "Refund", debit: "refunds", credit: "float" },
  refund_reversal: { label: "Refund reversed", debit: "float", credit: "refunds" },
  payout: { label: "Payout", debit: "payouts", credit: "float" },
  payout_reversal: { label: "Payout reversed", debit: "float", credit: "payouts" },
  settlement: { label: "Settlement", debit: "bank", credit: "clearing" },
  takings: { label: "Takings banked", debit: "bank", credit: "clearing" },
  fee: { label: "Fee", debit: "fees", credit: "clearing" },
  top_up: { label: "Float top-up", debit: "float", credit: "bank" },
  opening: { label: "Opening balance", debit: "float", credit: "opening" },
  explained: { label: "Bank line explained", debit: "bank", credit: "other_income" },
};
