import { sql } from "drizzle-orm";
import { boolean, check, date, foreignKey, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { LINE_MEANINGS, type LineMeaning } from "@/lib/base/types/explanations";
import { LINE_STATUSES, type LineStatus } from "@/lib/base/types/statements";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { matches } from "./matches";
import { organizations } from "./organizations";

/** One import of a bank statement's file. */
export const bankStatements = pgTable(
  "bank_statements",
  {
    ...ownedColumns(),
    /** What the merchant calls the bank account. */
    account: text().notNull(),
    fileName: text().notNull(),
    firstDay: date().notNull(),
    lastDay: date().notNull(),
    lineCount: integer().notNull(),
    addedCount: integer().notNull(),
    /** When to look for matches again. Only an owner's newest statement has it. */
    matchAt: instant(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("bank_statements_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("bank_statements_match_idx").on(t.matchAt).where(sql`${t.matchAt} is not null`),
  ],
);

/** A line of a bank account. `createdAt` is about noon of its day, so that lists sort and filter by that. */
export const bankLines = pgTable(
  "bank_lines",
  {
    ...ownedColumns(),
    account: text().notNull(),
    day: date().notNull(),
    /** Money out is negative. */
    amount: cents().notNull(),
    /** With the reference, and with account numbers masked. */
    description: text().notNull(),
    /** The kind of file that it was read from. Kinds word the same line differently. */
    format: text().notNull(),
    status: text().$type<LineStatus>().notNull().default("unmatched"),
    matchId: text().references(() => matches.id),
    /** Null on a line that was explained in words alone, before explanations had accounts. */
    meaning: text().$type<LineMeaning>(),
    /** Whose float its explanation books to. */
    connectionId: text(),
    /** The note on its explanation. */
    explanation: text(),
    /** A person has decided about it, so Paydesk leaves it alone. */
    byHand: boolean().notNull().default(false),
  },
  (t) => [
    oneOf(t.status, LINE_STATUSES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    check("bank_lines_matched", sql`(${t.matchId} is not null) = (${t.status} = 'matched')`),
    oneOf(t.meaning, LINE_MEANINGS),
    connectionKey("bank_lines", t),
    check(
      "bank_lines_explained",
      sql`(coalesce(${t.meaning}, ${t.explanation}) is not null) = (${t.status} = 'explained')`,
    ),
    index("bank_lines_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("bank_lines_status_idx").on(t.organizationId, t.mode, t.status, t.createdAt, t.id),
    index("bank_lines_match_idx").on(t.matchId).where(sql`${t.matchId} is not null`),
    index("bank_lines_entered_idx").on(t.organizationId, t.mode).where(sql`${t.format} = 'entered'`),
    index("bank_lines_day_idx").on(t.organizationId, t.mode, t.account, t.day),
  ],
);

/** Which imports hold a line. It stays for as long as any does. */
export const statementEntries = pgTable(
  "statement_entries",
  {
    statementId: text()
      .notNull()
      .references(() => bankStatements.id, { onDelete: "cascade" }),
    lineId: text()
      .notNull()
      .references(() => bankLines.id, { onDelete: "cascade" }),
  },
  (t) => [primaryKey({ columns: [t.statementId, t.lineId] }), index("statement_entries_line_idx").on(t.lineId)],
);

export type BankStatement = typeof bankStatements.$inferSelect;
export type BankLine = typeof bankLines.$inferSelect;
