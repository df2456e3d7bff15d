import { sql } from "drizzle-orm";
import { bigint, check, foreignKey, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Trial } from "@/lib/base/types/plans";
import { USAGE_STATUSES, type UsageStatus } from "@/lib/base/types/subscriptions";
import { agreedColumns, agreedConstraints } from "../agreed";
import { instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { plans } from "./plans";

export const subscriptions = pgTable(
  "subscriptions",
  {
    ...agreedColumns(),
    planId: text().notNull(),
    collectionDay: integer(),
    /** The trial in force: its own, or else its plan's. */
    trial: jsonb().$type<Trial>(),
    /** The customer must approve it before this. */
    expiresAt: instant().notNull(),
    /** Set from when someone asks to cancel it until it has ended, or the provider has refused. */
    cancellingAt: instant(),
    /** Set while the provider will not say what its status is. */
    uncheckedSince: instant(),
    /** The provider's word, or else counted from the approval. */
    trialEndsAt: instant(),
    // The provider's word as of the last look, where it gives one.
    nextCollectionAt: instant(),
    totalUnits: bigint({ mode: "number" }),
    unbilledUnits: bigint({ mode: "number" }),
    /** The provider's time of the newest payment that a poll has read. None before it is missing. */
    paymentsReadTo: instant(),
  },
  (t) => [
    ...agreedConstraints("subscriptions", t),
    foreignKey({
      name: "subscriptions_plan_fk",
      columns: [t.organizationId, t.connectionId, t.planId],
      foreignColumns: [plans.organizationId, plans.connectionId, plans.id],
    }),
    uniqueIndex("subscriptions_reference_key").on(t.connectionId, t.reference).where(sql`${t.status} <> 'failed'`),
    index("subscriptions_plan_idx").on(t.planId, t.createdAt, t.id),
  ],
);

/** Units to add to a subscription's next bill. */
export const usageReports = pgTable(
  "usage_reports",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    subscriptionId: text().notNull(),
    units: integer().notNull(),
    note: text(),
    status: text().$type<UsageStatus>().notNull(),
  },
  (t) => [
    oneOf(t.status, USAGE_STATUSES),
    connectionKey("usage_reports", t),
    foreignKey({
      name: "usage_reports_subscription_fk",
      columns: [t.organizationId, t.connectionId, t.subscriptionId],
      foreignColumns: [subscriptions.organizationId, subscriptions.connectionId, subscriptions.id],
    }),
    check("usage_reports_units_positive", sql`${t.units} > 0`),
    uniqueIndex("usage_reports_sending_key").on(t.subscriptionId).where(sql`${t.status} = 'sending'`),
    index("usage_reports_subscription_idx").on(t.subscriptionId, t.createdAt, t.id),
  ],
);

export type Subscription = typeof subscriptions.$inferSelect;
export type UsageReport = typeof usageReports.$inferSelect;
