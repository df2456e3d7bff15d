import { sql } from "drizzle-orm";
import { check, index, jsonb, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { PLAN_STATUSES, type PlanFrequency, type PlanModel, type PlanStatus, type Trial } from "@/lib/base/types/plans";
import { cents, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** A price that customers can subscribe to. Its terms never change. */
export const plans = pgTable(
  "plans",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    name: text().notNull(),
    reference: text().notNull(),
    model: text().$type<PlanModel>().notNull(),
    amount: cents().notNull(),
    frequency: text().$type<PlanFrequency>().notNull(),
    trial: jsonb().$type<Trial>(),
    status: text().$type<PlanStatus>().notNull(),
    statusDetail: text(),
    nonce: text().notNull(),
    providerId: text(),
  },
  (t) => [
    oneOf(t.status, PLAN_STATUSES),
    connectionKey("plans", t),
    unique("plans_connection_key").on(t.organizationId, t.connectionId, t.id),
    unique("plans_nonce_key").on(t.nonce, t.connectionId),
    unique("plans_provider_id_key").on(t.providerId, t.connectionId),
    uniqueIndex("plans_reference_key").on(t.connectionId, t.reference).where(sql`${t.status} <> 'failed'`),
    check("plans_amount_positive", sql`${t.amount} > 0`),
    index("plans_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
  ],
);

export type Plan = typeof plans.$inferSelect;
