import { sql } from "drizzle-orm";
import { check, index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { cents, ownedColumns } from "../columns";
import { quotesIndex } from "../quoted";
import { connectionKey } from "../tracked";
import { settlements } from "./settlements";

/** Money paid into the provider's intermediary account with no payment request. It dates from its arrival. */
export const deposits = pgTable(
  "deposits",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    providerId: text().notNull(),
    amount: cents().notNull(),
    currency: text().notNull(),
    reference: text().notNull(),
    method: text(),
    settlementId: text().references(() => settlements.id),
  },
  (t) => [
    connectionKey("deposits", t),
    unique("deposits_provider_id_key").on(t.providerId, t.connectionId),
    check("deposits_amount_positive", sql`${t.amount} > 0`),
    index("deposits_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("deposits_settlement_idx").on(t.settlementId),
    quotesIndex("deposits_quotes_idx", t.reference),
  ],
);

export type Deposit = typeof deposits.$inferSelect;
