import type { MovementKind } from "@/lib/status/types";

/** What moved money. */
export type MoneyKind = MovementKind | `${MovementKind}_reversal` | "settlement";

/** A `failure` is a payment that failed or expired. It moved nothing. */
export type EntryKind = MoneyKind | "failure";

export interface Tally {
  count: number;
  amount: number;
}
