export const WEBHOOK_OUTCOMES = [
  "received",
  "applied",
  "unchanged",
  "conflict",
  "unmatched",
  "unrecognized",
  "failed",
] as const;

export type WebhookOutcome = (typeof WEBHOOK_OUTCOMES)[number];
