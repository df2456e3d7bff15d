import { formatMoney } from "@/lib/base/money/format";
import type { RefundReason } from "@/lib/base/types/movements";
import { REFUND_REASONS } from "@/lib/base/types/movements";

export const REFERENCE_LENGTH = 30;

export function reasonLabel(reason: string): string {
  return Object.hasOwn(REFUND_REASONS, reason) ? REFUND_REASONS[reason as RefundReason] : reason;
}

/** Where nobody has said: giving back a duplicate does not let a customer off, and any other refund does. */
export function standsByDefault(reason: string): boolean {
  return reason === "duplicate";
}

/** What a refund does to invoices, if anything. */
export function describeDebt({
  fromInvoices,
  covered,
  debtStands,
}: {
  fromInvoices: number;
  covered: number;
  debtStands: boolean;
}): string | null {
  if (fromInvoices === 0) return null;
  const credit = `${formatMoney(Math.min(covered, fromInvoices))} of the customer's other credit takes this money's place.`;
  if (covered >= fromInvoices) return credit;
  const part = formatMoney(fromInvoices - covered);
  const rest = debtStands
    ? `The customer will owe ${part} again.`
    : `The customer gets a credit note for ${part}, and does not owe it again.`;
  return covered > 0 ? `${credit} ${rest}` : rest;
}
