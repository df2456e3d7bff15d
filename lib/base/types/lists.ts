/** A list is counted no further. */
export const MOST_COUNTED = 10_000;

/** What all pages of a list come to. */
export interface ListTally {
  /** "many" is more than `MOST_COUNTED`, and "unknown" would have taken too long. Neither has totals. */
  count: number | "many" | "unknown";
  totals: { label: string; amount: number; currency: string }[];
}
