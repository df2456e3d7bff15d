import { SCOPES, type Scope } from "@/lib/base/types/api-clients";
import type { Permission } from "@/lib/platform/access/permissions";

interface Meaning {
  label: string;
  /** What the use cases may do on its behalf. No scope approves anything or changes a setting. */
  permissions: Permission[];
  /** Writing includes reading, since every answer holds the object. */
  includes?: Scope[];
}

export const SCOPE_MEANINGS: Record<Scope, Meaning> = {
  "customers:read": { label: "Read customers", permissions: ["customers.read"] },
  "customers:write": {
    label: "Add and change customers",
    permissions: ["customers.write"],
    includes: ["customers:read"],
  },
  "messages:send": {
    label: "Send invoices, reminders and links, and read what was sent",
    permissions: ["messages.send"],
    includes: ["invoices:read", "payments:read", "mandates:read"],
  },
  "payments:read": { label: "Read payments, saved cards and terminals", permissions: ["payments.read"] },
  "payments:write": {
    label: "Take payments by link, card and terminal; capture and void holds",
    permissions: ["payments.write", "cards.charge", "holds.close"],
    includes: ["payments:read"],
  },
  "invoices:read": { label: "Read invoices", permissions: ["invoices.read"] },
  "invoices:write": {
    label: "Issue, credit, void and write off invoices",
    permissions: ["invoices.write"],
    includes: ["invoices:read"],
  },
  "refunds:read": { label: "Read refunds", permissions: ["refunds.read"] },
  "refunds:write": { label: "Send refunds", permissions: ["refunds.write"], includes: ["refunds:read"] },
  "payouts:read": { label: "Read payouts", permissions: ["payouts.read"] },
  "payouts:write": { label: "Send and cancel payouts", permissions: ["payouts.write"], includes: ["payouts:read"] },
  "accounts:read": { label: "Read linked accounts", permissions: ["accounts.read"] },
  "accounts:write": {
    label: "Link and unlink accounts; with payments:write, charge them",
    permissions: ["accounts.link", "accounts.manage"],
    includes: ["accounts:read"],
  },
  "mandates:read": { label: "Read mandates", permissions: ["mandates.read"] },
  "mandates:write": { label: "Request and end mandates", permissions: ["mandates.write"], includes: ["mandates:read"] },
  "collections:write": {
    label: "Collect under mandates",
    permissions: ["collections.write"],
    includes: ["mandates:read", "payments:read"],
  },
  "subscriptions:read": { label: "Read plans and subscriptions", permissions: ["subscriptions.read"] },
  "subscriptions:write": {
    label: "Start and cancel subscriptions, and report usage",
    permissions: ["subscriptions.write"],
    includes: ["subscriptions:read"],
  },
  "settlements:read": { label: "Read settlements", permissions: ["settlements.read"] },
  "ledger:read": { label: "Read the ledger's balances and postings", permissions: ["ledger.read"] },
  "events:read": { label: "Read the event stream", permissions: ["events.read"] },
};

/** The scopes with all that they include, in the table's order. */
export function expandScopes(scopes: readonly Scope[]): Scope[] {
  const all = new Set(scopes.flatMap((scope) => [scope, ...(SCOPE_MEANINGS[scope].includes ?? [])]));
  return SCOPES.filter((scope) => all.has(scope));
}

export function permissionsOfScopes(scopes: readonly Scope[]): Set<Permission> {
  return new Set(expandScopes(scopes).flatMap((scope) => SCOPE_MEANINGS[scope].permissions));
}
