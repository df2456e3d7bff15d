export interface Tally {
  count: number;
  amount: number;
}

/** The organization's days, both included. */
export interface Span {
  from: string;
  to: string;
}
