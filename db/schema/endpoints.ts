import { sql } from "drizzle-orm";
import { bigint, foreignKey, index, integer, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { EventData } from "@/lib/base/types/events";
import {
  type Attempt,
  DELIVERY_STATUSES,
  type DeliveryStatus,
  ENDPOINT_STATUSES,
  type EndpointStatus,
} from "@/lib/base/types/webhooks-out";
import { instant, oneOf, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** What the merchant's systems are told. Each has the id of the audit event that it came from. */
export const publicEvents = pgTable(
  "public_events",
  {
    ...ownedColumns(),
    /** The order of writing. */
    sequence: bigint({ mode: "number" }).generatedAlwaysAsIdentity(),
    /** Its place in the list, given only after its commit: see `lib/platform/events/place.ts`. */
    position: bigint({ mode: "number" }),
    type: text().notNull(),
    objectId: text().notNull(),
    /** Counts the events of its object. */
    version: integer().notNull(),
    data: jsonb().$type<EventData>().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("public_events_list_idx").on(t.organizationId, t.mode, t.position),
    index("public_events_type_idx")
      .on(t.organizationId, t.mode, t.type, t.position)
      .where(sql`${t.position} is not null`),
    index("public_events_position_idx").on(t.position, t.sequence),
    index("public_events_object_idx").on(t.objectId),
  ],
);

export const endpoints = pgTable(
  "endpoints",
  {
    ...ownedColumns(),
    name: text().notNull(),
    url: text().notNull(),
    /** Types, `payment.*` or `*`. */
    eventTypes: text().array().notNull(),
    /** A deleted one keeps its row: removing it would hold up every change that is queueing a delivery. */
    status: text().$type<EndpointStatus>().notNull(),
    sealedSecret: text(),
    sealedOldSecret: text(),
    oldSecretUntil: instant(),
    /** The first failure since its last success. */
    failingSince: instant(),
    leaseId: text(),
    leaseUntil: instant(),
  },
  (t) => [
    oneOf(t.status, ENDPOINT_STATUSES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("endpoints_owner_key").on(t.organizationId, t.mode, t.id),
  ],
);

/** One event on its way to one endpoint. */
export const deliveries = pgTable(
  "deliveries",
  {
    ...ownedColumns(),
    endpointId: text().notNull(),
    eventId: text()
      .notNull()
      .references(() => publicEvents.id),
    status: text().$type<DeliveryStatus>().notNull(),
    /** Set while it is pending. */
    dueAt: instant(),
    /** Failures since it was queued or replayed. */
    failures: integer().notNull().default(0),
    /** Newest first. */
    attempts: jsonb().$type<Attempt[]>().notNull().default([]),
  },
  (t) => [
    oneOf(t.status, DELIVERY_STATUSES),
    foreignKey({
      name: "deliveries_endpoint_fk",
      columns: [t.organizationId, t.mode, t.endpointId],
      foreignColumns: [endpoints.organizationId, endpoints.mode, endpoints.id],
    }),
    unique("deliveries_event_key").on(t.eventId, t.endpointId),
    index("deliveries_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("deliveries_endpoint_idx").on(t.endpointId, t.createdAt, t.id),
    index("deliveries_due_idx").on(t.endpointId, t.dueAt).where(sql`${t.dueAt} is not null`),
    index("deliveries_failed_idx").on(t.endpointId).where(sql`${t.status} = 'failed'`),
  ],
);

export type PublicEventRow = typeof publicEvents.$inferSelect;
export type Endpoint = typeof endpoints.$inferSelect;
export type Delivery = typeof deliveries.$inferSelect;
