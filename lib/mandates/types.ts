export const MANDATE_KINDS = ["debicheck", "capitec", "card"] as const;
export type MandateKind = (typeof MANDATE_KINDS)[number];

export type Frequency =
  "once" | "daily" | "weekly" | "fortnightly" | "monthly" | "quarterly" | "biannually" | "yearly" | "adhoc";

/** When collections fall due. Days are the organization's, as `2026-03-31`. */
export interface Schedule {
  frequency: Frequency;
  /** DebiCheck's collection day, whose meaning depends on the frequency. Null means on `start`'s own weekday or date. */
  day: number | null;
  /** No collection falls before it, and longer terms count from it. */
  start: string;
}

/** What the customer agrees to. Amounts are cents. */
export interface Terms {
  valueType: "fixed" | "variable" | "usage";
  /** What a scheduled collection takes. Null where each amount is given when it is collected. */
  amount: number | null;
  /** The most that one collection may take. */
  maximum: number;
  /** Null for a card that is charged only on request. */
  schedule: Schedule | null;
  /** DebiCheck: a once-off collection apart from the schedule. */
  first: { amount: number; day: string } | null;
  /** DebiCheck: how the amount may change. `rate` is a percentage as a decimal string. */
  adjustment: {
    frequency: "quarterly" | "biannually" | "annually" | "repo";
    amount: number | null;
    rate: string | null;
  } | null;
  /** DebiCheck: whether the bank may watch the account for funds. */
  tracking: boolean;
  /** Capitec Pay and cards: shown to the customer. */
  description: string | null;
}
