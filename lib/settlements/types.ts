/** In order: a settlement only ever moves towards the end of this list. */
export const SETTLEMENT_STATUSES = ["pending", "submitted", "failed", "succeeded"] as const;

export type SettlementStatus = (typeof SETTLEMENT_STATUSES)[number];

export function isFinal(status: SettlementStatus): boolean {
  return status === "failed" || status === "succeeded";
}
