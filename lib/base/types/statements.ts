export const LINE_STATUSES = ["unmatched", "matched", "explained"] as const;

export type LineStatus = (typeof LINE_STATUSES)[number];

export const LINE_LABELS: Record<LineStatus, string> = {
  unmatched: "Unmatched",
  matched: "Matched",
  explained: "Explained",
};

/** A line as a file gives it. */
export interface FileLine {
  day: string;
  amount: number;
  description: string;
  /** The description with its long numbers whole, since one may be an invoice's. It is never stored or shown. */
  unmasked?: string;
  format: string;
  /** How the general reader once read its row, where that was different. */
  formerly?: { day: string; amount: number; description: string };
  /** It is the fee of the line before it, from the same row. */
  feeOf?: true;
}

/** The `format` of a line that a person has entered, until a statement shows it. */
export const ENTERED = "entered";
