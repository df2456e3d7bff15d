import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Metadata } from "@/lib/base/types/invoices";
import {
  type ClientFields,
  DEBIT_ORDER_STATUSES,
  type DebitOrderStatus,
  type DebitTerms,
  type SoftyProduct,
} from "@/lib/base/types/softycomp";
import { instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { connections } from "./connections";
import { customerKey } from "./customers";

/** How the polling of one Softy Comp connection stands. Its row is the lock on that connection's clients and debit orders. */
export const softySyncs = pgTable("softycomp_syncs", {
  id: text()
    .primaryKey()
    .references(() => connections.id),
  dueAt: instant().notNull(),
  /** Set while a pass runs. */
  busyUntil: instant(),
  syncedAt: instant(),
  error: text(),
  /** How many records the last pass could not use. */
  skipped: integer().notNull().default(0),
  products: jsonb().$type<SoftyProduct[]>().notNull().default([]),
  productsError: text(),
});

const mirroredColumns = () => ({
  ...ownedColumns(),
  connectionId: text().notNull(),
  providerId: text(),
  /** Paydesk's own reference, by which it finds what it created. */
  marker: text(),
  statusTypeId: integer(),
  /** Why Softy Comp refused it. */
  refusal: text(),
  /** Softy Comp's whole record, which holds identity and account numbers, and when it was asked for. */
  sealedRecord: text(),
  seenAt: instant(),
  /** The history entries that are on the timeline. */
  historyIds: text().array().notNull().default([]),
  historyDueAt: instant(),
});

/** A customer as Softy Comp holds them. It has the customer's id, so that both share a page and a timeline. */
export const softyClients = pgTable(
  "softycomp_clients",
  {
    ...mirroredColumns(),
    fields: jsonb().$type<Omit<ClientFields, "identity">>().notNull(),
    sealedIdentity: text(),
    /** An edit that is on its way. */
    sealedChanges: text(),
  },
  (t) => [
    connectionKey("softycomp_clients", t),
    customerKey("softycomp_clients", { ...t, customerId: t.id }),
    unique("softycomp_clients_provider_id_key").on(t.connectionId, t.providerId),
    index("softycomp_clients_unsent_idx").on(t.connectionId).where(sql`${t.providerId} is null`),
  ],
);

/** Softy Comp's collections. They stand apart from mandates, so that nothing of Paydesk's ever collects one. */
export const debitOrders = pgTable(
  "debit_orders",
  {
    ...mirroredColumns(),
    customerId: text().notNull(),
    origin: text().$type<"file" | "link" | "import">().notNull(),
    reference: text().notNull(),
    status: text().$type<DebitOrderStatus>().notNull(),
    terms: jsonb().$type<DebitTerms>().notNull(),
    sealedAccountNumber: text(),
    last4: text(),
    fileName: text(),
    sealedSigningUrl: text(),
    metadata: jsonb().$type<Metadata>(),
  },
  (t) => [
    oneOf(t.status, DEBIT_ORDER_STATUSES),
    connectionKey("debit_orders", t),
    customerKey("debit_orders", t),
    unique("debit_orders_provider_id_key").on(t.connectionId, t.providerId),
    unique("debit_orders_marker_key").on(t.connectionId, t.marker),
    index("debit_orders_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("debit_orders_customer_idx").on(t.customerId),
  ],
);

/** A signed mandate, kept only until Softy Comp has it or its debit order has ended. */
export const debitOrderFiles = pgTable("debit_order_files", {
  id: text()
    .primaryKey()
    .references(() => debitOrders.id),
  sealedContent: text().notNull(),
});

export type SoftySync = typeof softySyncs.$inferSelect;
export type SoftyClient = typeof softyClients.$inferSelect;
export type DebitOrder = typeof debitOrders.$inferSelect;
