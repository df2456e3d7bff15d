import { sql } from "drizzle-orm";
import { check, date, foreignKey, index, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import type { Account } from "@/lib/base/types/ledger";
import { cents, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { organizations } from "./organizations";
import { settlements } from "./settlements";

/** Joins bank lines to what they stand for. One with a settlement has no lines: it accounts for that one's difference. */
export const matches = pgTable(
  "matches",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    settlementId: text().references(() => settlements.id),
    /** The first day on which it is booked. Once that is closed, it cannot be undone. */
    day: date().notNull(),
    /** Whose statement its lines are on; `clearing` for a settlement's. */
    account: text().$type<Extract<Account, "bank" | "float" | "clearing">>().notNull(),
    /** What its items come to. Money out is negative. */
    amount: cents().notNull(),
    /** The part of that which leaves clearing by this match. */
    takings: cents().notNull(),
    /** What its lines have beyond `amount`, and the account that a person chose for it. */
    difference: cents().notNull(),
    bookedTo: text().$type<Account>(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    connectionKey("matches", t),
    unique("matches_settlement_key").on(t.settlementId),
    check("matches_difference_booked", sql`(${t.difference} <> 0) = (${t.bookedTo} is not null)`),
  ],
);

/** A settlement, payment, refund, payout or top-up. Its money can come in once and go out once. */
export const matchItems = pgTable(
  "match_items",
  {
    objectId: text().notNull(),
    direction: text().$type<"in" | "out">().notNull(),
    matchId: text()
      .notNull()
      .references(() => matches.id, { onDelete: "cascade" }),
    amount: cents().notNull(),
    /** The run, batch or day's takings that it was chosen with. Null if it was chosen by itself. */
    groupKey: text(),
  },
  (t) => [
    primaryKey({ name: "match_items_pk", columns: [t.objectId, t.direction] }),
    check("match_items_direction", sql`${t.direction} = case when ${t.amount} > 0 then 'in' else 'out' end`),
    index("match_items_match_idx").on(t.matchId),
  ],
);

export type Match = typeof matches.$inferSelect;
