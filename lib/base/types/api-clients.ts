export const SCOPES = [
  "customers:read",
  "customers:write",
  "payments:read",
  "payments:write",
  "invoices:read",
  "invoices:write",
  "messages:send",
  "refunds:read",
  "refunds:write",
  "payouts:read",
  "payouts:write",
  "accounts:read",
  "accounts:write",
  "mandates:read",
  "mandates:write",
  "collections:write",
  "subscriptions:read",
  "subscriptions:write",
  "settlements:read",
  "ledger:read",
  "events:read",
] as const;

export type Scope = (typeof SCOPES)[number];

/** How long a secret goes on working after it is replaced. */
export const OVERLAPS = ["none", "1h", "24h", "7d"] as const;

export type Overlap = (typeof OVERLAPS)[number];

/** The only copy of a secret. */
export interface IssuedSecret {
  id: string;
  secret: string;
}
