import type { Payment } from "@/db/schema/payments";
import { describeAccount } from "@/lib/banks";
import { now } from "@/lib/clock";
import type { Movement } from "@/lib/status/tables";
import type { CollectionMethod, Method, Status } from "@/lib/status/types";

export const REFERENCE_LENGTH = 20;
export const PAYER_REFERENCE_LENGTH = 12;

/** How long a link may stay open, by the form's values. */
export const EXPIRIES = {
  "1h": { label: "In 1 hour", hours: 1 },
  "1d": { label: "In 24 hours", hours: 24 },
  "7d": { label: "In 7 days", hours: 7 * 24 },
  "30d": { label: "In 30 days", hours: 30 * 24 },
  never: { label: "Never", hours: null },
} as const;

export type Expiry = keyof typeof EXPIRIES;

export const PAY_BY = {
  bank: "Pay by bank",
  card: "Card",
  card_page: "Card, on Stitch's page",
  hold: "Hold on a card, to capture later",
} as const;

export type PayBy = keyof typeof PAY_BY;

export const DEFAULT_EXPIRY: Expiry = "7d";

/** What is left to refund. Refunds in flight count against it. */
export function refundable(payment: { status: Status; amount: number; refunded: number; refunding: number }): number {
  return payment.status === "succeeded" ? payment.amount - payment.refunded - payment.refunding : 0;
}

/** A charge that waits for its customer to choose an account. The provider holds nothing of it. */
export function awaitsChoice(row: Movement): row is Payment & { accountId: null } {
  return (
    "method" in row &&
    row.method === "linked_account" &&
    row.status === "pending" &&
    row.accountId === null &&
    row.providerId === null
  );
}

export function isPastExpiry({ expiresAt }: { expiresAt: Date | null }): boolean {
  return expiresAt !== null && expiresAt <= now();
}

/** The start of a text that fits a bank statement's field, with no character cut in half. */
export function truncate(text: string, length: number): string {
  return text
    .slice(0, length)
    .replace(/\p{Cs}$/u, "")
    .trim();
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

/** A payment under a mandate or a subscription. */
export function isCollection(method: Method | undefined): method is CollectionMethod {
  return method === "card" || method === "capitec" || method === "debicheck" || method === "subscription";
}

/** Stitch holds it as a transaction, which is looked up and refunded by calls of its own. */
export function isTransaction(method: Method): boolean {
  return isCard(method) || (isCollection(method) && method !== "debicheck");
}

export function isCard(method: Method): boolean {
  return method === "card" || method === "card_direct" || method === "card_page";
}

/** A card link with no try under way. The provider holds nothing of it that can still be paid. */
export function awaitsCard(row: Movement): boolean {
  return "method" in row && row.method === "card_direct" && row.status === "pending" && row.nonce === null;
}

/** A DebiCheck collection's status comes only in files, so there is nothing to ask Stitch. */
export function followsFiles(row: Movement): boolean {
  return "method" in row && row.method === "debicheck";
}
