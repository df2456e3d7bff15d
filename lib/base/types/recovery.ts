/** A catch-up's steps, in order. Each relies on the records that those before it brought back. */
export const STEPS = ["history", "transactions", "runs", "statuses", "agreements", "debts", "unsent"] as const;

export type Step = (typeof STEPS)[number];

export const STEP_WORDS: Record<Step, string> = {
  history: "reading the provider's records",
  transactions: "reading card and Capitec Pay transactions",
  runs: "reading DebiCheck files",
  statuses: "checking what was still open",
  agreements: "looking for subscriptions",
  debts: "putting payments back on their invoices",
  unsent: "checking what was waiting to be sent",
};

/** A connection that sends nothing, as the dashboard tells of it. */
export interface Hold {
  connectionId: string;
  connectionName: string;
  since: Date;
  step: Step;
  error: string | null;
}
