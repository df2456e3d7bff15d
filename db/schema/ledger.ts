import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  check,
  date,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  smallint,
  text,
  unique,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/base/types/access";
import { ACCOUNTS, type Account, POSTING_KINDS, type PostingKind } from "@/lib/base/types/ledger";
import type { Method } from "@/lib/base/types/movements";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { organizations } from "./organizations";

const postingColumns = () => ({
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  mode: text().$type<Mode>().notNull(),
  kind: text().$type<PostingKind>().notNull(),
  debit: text().$type<Account>().notNull(),
  credit: text().$type<Account>().notNull(),
  /** Whose float or clearing it moves. Empty for what touches only the merchant's own accounts. */
  connectionId: text().notNull(),
  amount: cents().notNull(),
});

/** Empty for anything but a payment. */
const method = () => text().$type<Method | "">().notNull();

/**
 * An amount in rand that went from one account to another. The database refuses to change or delete one, so it holds no
 * name or reference: those are its source's, where a merge or an erasure reaches them.
 */
export const postings = pgTable(
  "postings",
  {
    // A trigger sets the first three.
    id: text().primaryKey().default(""),
    /** When it is booked: `happenedAt`, or the start of the first open day if that is in a closed month. */
    createdAt: instant().notNull().defaultNow(),
    day: date().notNull().defaultNow(),
    ...postingColumns(),
    method: method(),
    happenedAt: instant().notNull(),
    recordedAt: instant().notNull(),
    sourceId: text().notNull(),
    /** Counts its source's postings of this kind, from 0. */
    number: smallint().notNull(),
    /** Set on a correction, which has the kind and amount of the posting that it takes back, and the opposite sides. */
    reversalOf: text().references((): AnyPgColumn => postings.id),
  },
  (t) => [
    unique("postings_source_key").on(t.sourceId, t.kind, t.number),
    uniqueIndex("postings_reversal_key").on(t.reversalOf).where(sql`${t.reversalOf} is not null`),
    oneOf(t.kind, POSTING_KINDS),
    oneOf(t.debit, ACCOUNTS),
    oneOf(t.credit, ACCOUNTS),
    check("postings_amount_positive", sql`${t.amount} > 0`),
    check("postings_two_accounts", sql`${t.debit} <> ${t.credit}`),
    index("postings_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("postings_kind_idx").on(t.organizationId, t.mode, t.kind, t.createdAt, t.id),
    // For an account with few postings. They leave out the sides of a payment, which the list's index soon finds.
    index("postings_debit_idx").on(t.organizationId, t.mode, t.debit, t.createdAt).where(sql`${t.debit} <> 'clearing'`),
    index("postings_credit_idx").on(t.organizationId, t.mode, t.credit, t.createdAt).where(sql`${t.credit} <> 'sales'`),
    index("postings_connection_idx").on(t.connectionId, t.createdAt),
    index("postings_amount_idx").on(t.organizationId, t.mode, t.amount),
  ],
);

/** Each day's postings, added up by a trigger. A correction is taken off the row of the posting that it takes back. */
export const dailyPostings = pgTable(
  "daily_postings",
  {
    ...postingColumns(),
    method: method(),
    day: date().notNull(),
    /** Writers that run at once each have their own, so a total is the sum of its slots. */
    slot: smallint().notNull(),
    count: integer().notNull(),
  },
  (t) => [
    primaryKey({
      name: "daily_postings_pk",
      columns: [t.organizationId, t.mode, t.day, t.kind, t.debit, t.credit, t.method, t.connectionId, t.slot],
    }),
  ],
);

/** Those days again by month, kept by a trigger on them, so that a balance reads few rows however old the books are. */
export const monthlyPostings = pgTable(
  "monthly_postings",
  {
    ...postingColumns(),
    /** Its first day. */
    month: date().notNull(),
    slot: smallint().notNull(),
    count: integer().notNull(),
  },
  (t) => [
    primaryKey({
      name: "monthly_postings_pk",
      columns: [t.organizationId, t.mode, t.month, t.kind, t.debit, t.credit, t.connectionId, t.slot],
    }),
  ],
);

/** Nothing is booked on or before the last day of one that has not been reopened. */
export const closings = pgTable(
  "closings",
  {
    ...ownedColumns(),
    lastDay: date().notNull(),
    /** The month's report, as it was when it was closed. */
    report: jsonb().notNull(),
    reopenedAt: instant(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    uniqueIndex("closings_month_key").on(t.organizationId, t.mode, t.lastDay).where(sql`${t.reopenedAt} is null`),
  ],
);

export type Posting = typeof postings.$inferSelect;
export type Closing = typeof closings.$inferSelect;
