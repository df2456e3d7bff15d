/** In order: a settlement only ever moves towards the end of this list. */
export const SETTLEMENT_STATUSES = ["pending", "submitted", "failed", "succeeded"] as const;

export type SettlementStatus = (typeof SETTLEMENT_STATUSES)[number];

/** The payments that a settlement can name: payment requests, paid by bank or card, and charges to linked accounts. */
export const SETTLED_METHODS = ["link", "card_page", "linked_account"] as const;

export function isFinal(status: SettlementStatus): boolean {
  return status === "failed" || status === "succeeded";
}
