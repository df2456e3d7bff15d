import { sql } from "drizzle-orm";
import { check, date, foreignKey, index, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { cents, instant, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { organizations } from "./organizations";

/** What a person books that no provider reports. Each is the source of one posting of its kind. */
export const adjustments = pgTable(
  "adjustments",
  {
    ...ownedColumns(),
    kind: text().$type<"top_up" | "fee" | "opening">().notNull(),
    /** The float, unless it is an opening balance. */
    account: text().$type<"float" | "clearing" | "bank">().notNull(),
    /** Null for the bank. */
    connectionId: text(),
    /** What it adds to the account. A fee is negative, and so is a top-up that went back to the bank. */
    amount: cents().notNull(),
    day: date().notNull(),
    note: text().notNull(),
    takenBackAt: instant(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    connectionKey("adjustments", t),
    unique("adjustments_owner_key").on(t.organizationId, t.mode, t.id),
    check("adjustments_kind_known", sql`${t.kind} in ('top_up', 'fee', 'opening')`),
    check("adjustments_account_known", sql`${t.account} in ('float', 'clearing', 'bank')`),
    check("adjustments_amount_given", sql`${t.amount} <> 0`),
    index("adjustments_day_idx").on(t.organizationId, t.mode, t.day),
    uniqueIndex("adjustments_opening_key")
      .on(t.organizationId, t.mode, t.account, sql`coalesce(${t.connectionId}, '')`)
      .where(sql`${t.kind} = 'opening' and ${t.takenBackAt} is null`),
  ],
);

export type Adjustment = typeof adjustments.$inferSelect;
