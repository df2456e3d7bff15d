/** What a threshold is set for. A batch counts as one payout or refund of its total. */
type Threshold = "refund" | "payout" | "run";

/** The ways to give up a debt. They cost as much as a refund does, and so have its threshold. */
export const REDUCTIONS = ["credit_note", "void", "write_off"] as const;
export type Reduction = (typeof REDUCTIONS)[number];

export type ApprovalKind = Threshold | Reduction;

export function isReduction(kind: ApprovalKind): kind is Reduction {
  return REDUCTIONS.some((each) => each === kind);
}

/** Why something does not go at once. With `no_rules` it does not wait either: it is refused. */
export type ApprovalReason = "threshold" | "daily_limit" | "no_rules";

export const APPROVAL_STATES = ["waiting", "approved", "rejected", "withdrawn"] as const;
export type ApprovalState = (typeof APPROVAL_STATES)[number];

/** Cents. Null means no limit. */
export type Policy = Record<Threshold | "person" | "apiClient", number | null>;

/** Looser rules, which wait for a second approver. */
export interface Proposal {
  id: string;
  rules: Partial<Policy>;
  by: { id: string; name: string };
}
