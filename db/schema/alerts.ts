import { foreignKey, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Mode, Role } from "@/lib/base/types/access";
import { DELIVERY_STATES, type DeliveryState, type Topic, type Unsent } from "@/lib/base/types/alerts";
import { instant, oneOf, ownedColumns } from "../columns";
import { connections } from "./connections";
import { organizations } from "./organizations";

/** Who hears of a topic. Without a row the default applies. */
export const alertRules = pgTable(
  "alert_rules",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    mode: text().$type<Mode>().notNull(),
    topic: text().$type<Topic>().notNull(),
    roles: text().array().$type<Role[]>().notNull(),
    addresses: text().array().notNull(),
  },
  (t) => [primaryKey({ columns: [t.organizationId, t.mode, t.topic] })],
);

/** One message, about the items of Needs attention that point to it. */
export const alerts = pgTable(
  "alerts",
  {
    ...ownedColumns(),
    topic: text().$type<Topic | "test">().notNull(),
    title: text().notNull(),
    path: text().notNull(),
    unsent: text().$type<Unsent>(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("alerts_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
  ],
);

/** What became of an alert's email to one address. It outlives the outbox's row. */
export const alertDeliveries = pgTable(
  "alert_deliveries",
  {
    emailId: text().primaryKey(),
    alertId: text()
      .notNull()
      .references(() => alerts.id),
    recipient: text().notNull(),
    state: text().$type<DeliveryState>().notNull().default("queued"),
    error: text(),
  },
  (t) => [oneOf(t.state, DELIVERY_STATES), index("alert_deliveries_alert_idx").on(t.alertId)],
);

/** How far the watch on a connection has come. */
export const connectionWatches = pgTable("connection_watches", {
  connectionId: text()
    .primaryKey()
    .references(() => connections.id, { onDelete: "cascade" }),
  dueAt: instant().notNull(),
  /** The latest webhook that the watch has seen. */
  webhookAt: instant(),
  /** How many changes of status only a poll has brought, between that webhook and `countedUntil`. */
  missed: integer().notNull().default(0),
  countedUntil: instant().notNull(),
});

export type Alert = typeof alerts.$inferSelect;
export type AlertDelivery = typeof alertDeliveries.$inferSelect;
