export const REFUND_REASONS = {
  requested_by_user: "Requested by the customer",
  duplicate: "Duplicate payment",
  fraudulent: "Fraudulent payment",
} as const;

export type RefundReason = keyof typeof REFUND_REASONS;

export const REFERENCE_LENGTH = 30;

export function reasonLabel(reason: string): string {
  return Object.hasOwn(REFUND_REASONS, reason) ? REFUND_REASONS[reason as RefundReason] : reason;
}
