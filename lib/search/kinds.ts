import type { PgTable } from "drizzle-orm/pg-core";
import { apiClients } from "@/db/schema/api-clients";
import { batches } from "@/db/schema/batches";
import { cards } from "@/db/schema/cards";
import { comparisons } from "@/db/schema/comparisons";
import { connections } from "@/db/schema/connections";
import { customers } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { endpoints } from "@/db/schema/endpoints";
import { linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { issuers } from "@/db/schema/oauth";
import { payments } from "@/db/schema/payments";
import { beneficiaries, payouts } from "@/db/schema/payouts";
import { plans } from "@/db/schema/plans";
import { refunds } from "@/db/schema/refunds";
import { runFiles, runs } from "@/db/schema/runs";
import { settlements } from "@/db/schema/settlements";
import { debitOrders } from "@/db/schema/softycomp";
import { bankLines } from "@/db/schema/statements";
import { subscriptions } from "@/db/schema/subscriptions";
import { terminals } from "@/db/schema/terminals";
import { destinations } from "@/db/schema/vault";
import { webhooks } from "@/db/schema/webhooks";
import type { OwnedTable } from "@/lib/access/owned";
import type { Permission } from "@/lib/access/permissions";
import { type IdKind, kindOf } from "@/lib/ids";

export interface Kind {
  label: string;
  table: PgTable & OwnedTable;
  /** What its page asks for. */
  permission: Permission;
}

/**
 * Everything that has a page. A line here makes it take notes, and be found by its id, its provider's id and its
 * customer. `make_searchable` in a migration names the other columns to find it by.
 */
export const KINDS: Partial<Record<IdKind, Kind>> = {
  customer: { label: "Customers", table: customers, permission: "customers.read" },
  payment: { label: "Payments", table: payments, permission: "payments.read" },
  refund: { label: "Refunds", table: refunds, permission: "refunds.read" },
  beneficiary: { label: "Beneficiaries", table: beneficiaries, permission: "payouts.read" },
  payout: { label: "Payouts", table: payouts, permission: "payouts.read" },
  account: { label: "Linked accounts", table: linkedAccounts, permission: "accounts.read" },
  mandate: { label: "Mandates", table: mandates, permission: "mandates.read" },
  debitOrder: { label: "Debit orders", table: debitOrders, permission: "mandates.read" },
  subscription: { label: "Subscriptions", table: subscriptions, permission: "subscriptions.read" },
  plan: { label: "Plans", table: plans, permission: "subscriptions.read" },
  settlement: { label: "Settlements", table: settlements, permission: "settlements.read" },
  batch: { label: "Batches", table: batches, permission: "payouts.read" },
  deposit: { label: "Direct deposits", table: deposits, permission: "settlements.read" },
  line: { label: "Bank lines", table: bankLines, permission: "settlements.read" },
  comparison: { label: "Comparisons", table: comparisons, permission: "settlements.read" },
  card: { label: "Saved cards", table: cards, permission: "customers.read" },
  terminal: { label: "Terminals", table: terminals, permission: "payments.read" },
  destination: { label: "Vault destinations", table: destinations, permission: "vault.charge" },
  run: { label: "Collection runs", table: runs, permission: "mandates.read" },
  file: { label: "Collection files", table: runFiles, permission: "mandates.read" },
  linkRequest: { label: "Account links", table: linkRequests, permission: "accounts.link" },
  apiClient: { label: "API clients", table: apiClients, permission: "clients.read" },
  issuer: { label: "Trusted issuers", table: issuers, permission: "clients.read" },
  connection: { label: "Connections", table: connections, permission: "connections.read" },
  endpoint: { label: "Webhook endpoints", table: endpoints, permission: "endpoints.read" },
  webhook: { label: "Webhooks", table: webhooks, permission: "webhooks.read" },
};

export function kindFor(id: string): Kind | undefined {
  const kind = kindOf(id);
  return kind && KINDS[kind];
}
