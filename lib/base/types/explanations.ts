/** What a bank line can be explained as. */
export const MEANINGS = [
  "fee",
  "top_up",
  "withdrawal",
  "sale",
  "refund",
  "income",
  "expense",
  "transfer",
  "nothing",
] as const;

export type Meaning = (typeof MEANINGS)[number];

/** A line gets `customer` only by being allocated, never from a rule. */
export const LINE_MEANINGS = [...MEANINGS, "customer"] as const;

export type LineMeaning = (typeof LINE_MEANINGS)[number];

export const DIRECTIONS = ["in", "out"] as const;

export type Direction = (typeof DIRECTIONS)[number];
