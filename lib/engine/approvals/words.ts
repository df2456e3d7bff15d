import { formatMoney } from "@/lib/base/money/format";
import type { ApprovalKind, ApprovalReason, ApprovalState, Policy } from "@/lib/base/types/approvals";

export const KIND_LABELS: Record<ApprovalKind, string> = {
  refund: "Refund",
  payout: "Payout",
  run: "Collection run",
  credit_note: "Credit note",
  void: "Invoice void",
  write_off: "Write-off",
};

export const STATE_LABELS: Record<ApprovalState, string> = {
  waiting: "Waiting",
  approved: "Approved",
  rejected: "Rejected",
  withdrawn: "Withdrawn",
};

export const REASON_WORDS: Record<ApprovalReason, string> = {
  threshold: "It is above the amount that one person may decide alone.",
  daily_limit: "It would take its sender past the daily limit.",
  no_rules:
    "Before the first live payout or refund, an owner must choose the approval rules, or choose to have none, under Settings, Approval rules.",
};

export const BARRED =
  "You have seen this API client's secret, or set up its sign-in, so someone else must approve its requests.";

export const POLICY_LABELS: Record<keyof Policy, string> = {
  refund: "Refunds above",
  payout: "Payouts above",
  run: "Collection runs above",
  person: "Daily limit for each person",
  apiClient: "Daily limit for each API client",
};

export const RULES = Object.keys(POLICY_LABELS) as (keyof Policy)[];

export function describeLimit(cents: number | null): string {
  return cents === null ? "No limit" : formatMoney(cents);
}

/** One sentence for each of the rules. */
export function describeChanges(before: Policy, rules: Partial<Policy>): string[] {
  return RULES.flatMap((rule) => {
    const limit = rules[rule];
    return limit === undefined
      ? []
      : `${POLICY_LABELS[rule]}: ${describeLimit(before[rule])} → ${describeLimit(limit)}.`;
  });
}
