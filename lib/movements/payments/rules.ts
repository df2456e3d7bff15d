import type { Payment } from "@/db/schema/payments";
import { describeAccount } from "@/lib/base/banks";
import { now } from "@/lib/base/clock";
import type { Funds, Status } from "@/lib/base/types/movements";

/** How long a link may stay open, by the form's values. */
export const EXPIRIES = {
  "1h": { label: "In 1 hour", hours: 1 },
  "1d": { label: "In 24 hours", hours: 24 },
  "7d": { label: "In 7 days", hours: 7 * 24 },
  "30d": { label: "In 30 days", hours: 30 * 24 },
  never: { label: "Never", hours: null },
} as const;

export type Expiry = keyof typeof EXPIRIES;

export const PAY_BY = ["bank", "card", "card_page", "hold"] as const;

export type PayBy = (typeof PAY_BY)[number];

export const DEFAULT_EXPIRY: Expiry = "7d";

/** The customer completed it, but its money did not come. It is not paid, whatever its status says. */
export function neverArrived({ status, funds }: { status: Status; funds?: Funds | null }): boolean {
  return status === "succeeded" && funds === "unsettled";
}

/** What is left to refund. Refunds in flight count against it. */
export function refundable(payment: { status: Status; amount: number; refunded: number; refunding: number }): number {
  return payment.status === "succeeded" ? payment.amount - payment.refunded - payment.refunding : 0;
}

/** How much less arrived than was asked for. It is negative for an overpayment. */
export function shortfall({ amount, askedAmount }: { amount: number; askedAmount: number | null }): number {
  return (askedAmount ?? amount) - amount;
}

/** A charge that waits for its customer to choose an account. The provider holds nothing of it. */
export function awaitsChoice(row: Payment): boolean {
  return (
    row.method === "linked_account" && row.status === "pending" && row.accountId === null && row.providerId === null
  );
}

export function isPastExpiry({ expiresAt }: { expiresAt: Date | null }): boolean {
  return expiresAt !== null && expiresAt <= now();
}

/** The account that paid, which is also where a refund goes. */
export function payerAccount({
  payerBank,
  payerLast4,
}: {
  payerBank: string | null;
  payerLast4: string | null;
}): string | null {
  return payerBank && payerLast4 ? describeAccount({ bank: payerBank, last4: payerLast4 }) : null;
}

export function describeCard({ network, last4 }: { network: string | null; last4: string }): string {
  return `${network ?? "Card"} ••••\u00a0${last4.slice(-4)}`;
}

/** In place of an invoice's id: the customer's open invoices, oldest first. */
export const ALL_INVOICES = "all";
/** In place of an invoice's id: the same, if there are any. */
export const ANY_INVOICES = "any";
/** In place of an invoice's id: a sale of its own. */
export const NO_INVOICE = "none";

/** Shares an amount among rows in their order, as far as each has room. */
export function spread<Row>(amount: number, rows: Row[], room: (row: Row) => number): { row: Row; amount: number }[] {
  let left = amount;
  return rows.flatMap((row) => {
    const part = Math.min(left, room(row));
    left -= part;
    return part > 0 ? { row, amount: part } : [];
  });
}
