export const SCOPES = [
  "customers:read",
  "customers:write",
  "payments:read",
  "payments:write",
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
  "events:read",
] as const;

export type Scope = (typeof SCOPES)[number];
