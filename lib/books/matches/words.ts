import { counted } from "@/lib/base/counts";
import { formatDay } from "@/lib/base/days";
import type { Account } from "@/lib/base/types/ledger";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

const ITEM_LABELS = {
  settlement: "Settlement",
  payment: "Payment",
  reversal: "Reversed payment",
  refund: "Refund",
  returned_refund: "Returned refund",
  payout: "Payout",
  returned_payout: "Returned payout",
  top_up: "Float top-up",
  float_fee: "Float fee",
};

export type ItemKind = keyof typeof ITEM_LABELS;

export const itemLabel = (kind: ItemKind): string => ITEM_LABELS[kind];

const RAILS: Record<string, string> = {
  card: "Card",
  terminal: "Terminal",
  vault: "Vault",
  capitec: "Capitec Pay",
  subscription: "Subscription",
};

/** What a group is, from its key: `kind:subject`, and for some `:day`. */
export function describeGroup(key: string, count: number): { label: string; holds: string; recordId: string | null } {
  const [kind, subject = "", day = ""] = key.split(":");
  const of = kind !== "settled" && day ? ` of ${formatDay(day)}` : "";
  const group = (label: string, noun: string, recordId: string | null) => ({
    label: label + of,
    holds: counted(count, noun),
    recordId,
  });
  if (kind === "takings") return group(`${RAILS[subject]} takings`, "transaction", null);
  if (kind === "settled") return group("Debit orders settled together", "payment", null);
  if (kind === "batch") return group("Batch of payouts", "payout", subject);
  return group(kind === "run" ? "Debit-order run" : "Unpaids", "payment", subject);
}

export const DIFFERENCE_ACCOUNTS = ["fees", "other_expenses", "other_income", "transfers"] as const satisfies Account[];

export const DIFFERENCE_LABELS = Object.fromEntries(DIFFERENCE_ACCOUNTS.map((each) => [each, ACCOUNT_NAMES[each]]));
