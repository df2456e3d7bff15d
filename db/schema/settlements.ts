import { sql } from "drizzle-orm";
import { index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { SETTLEMENT_STATUSES, type SettlementStatus } from "@/lib/base/types/settlements";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** The provider's transfer of a batch of payments to the merchant's bank account. */
export const settlements = pgTable(
  "settlements",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    providerId: text().notNull(),
    amount: cents().notNull(),
    currency: text().notNull(),
    reference: text().notNull(),
    status: text().$type<SettlementStatus>().notNull(),
    statusReason: text(),
    statusAt: instant().notNull(),
    bank: text(),
    last4: text(),
    /** When its payments were last read to the end. */
    readAt: instant(),
    /** When to read it again; null once it is final and its payments are known. */
    dueAt: instant(),
  },
  (t) => [
    oneOf(t.status, SETTLEMENT_STATUSES),
    connectionKey("settlements", t),
    unique("settlements_provider_id_key").on(t.providerId, t.connectionId),
    index("settlements_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("settlements_due_idx").on(t.dueAt).where(sql`${t.dueAt} is not null`),
  ],
);

export type Settlement = typeof settlements.$inferSelect;
