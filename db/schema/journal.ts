import { boolean, date, foreignKey, integer, jsonb, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import type { Destination, Detail, JournalAccounts, JournalSettings, XeroSettings } from "@/lib/base/types/exports";
import { cents, instant, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** What an organization's accounting software calls the journal's accounts. */
export const journalSettings = pgTable("journal_settings", {
  organizationId: text()
    .primaryKey()
    .references(() => organizations.id),
  accounts: jsonb().$type<Partial<JournalAccounts>>().notNull().default({}),
  xero: jsonb().$type<XeroSettings>().notNull().default({}),
});

/** Postings that went to an accounting program together, and all else that their file is written from. */
export const journalExports = pgTable(
  "journal_exports",
  {
    ...ownedColumns(),
    destination: text().$type<Destination>().notNull(),
    /** Counts its destination's exports, from 1. */
    number: integer().notNull(),
    detail: text().$type<Detail>().notNull(),
    /** What was booked before this day, and known at `startedAt`, is left out. The next export inherits both. */
    startDay: date().notNull(),
    startedAt: instant().notNull(),
    firstDay: date().notNull(),
    lastDay: date().notNull(),
    entries: integer().notNull(),
    /** Some entries are of invoices' VAT, which takes Xero a third line. */
    hasVat: boolean().notNull().default(false),
    /** A statement's account at the end of `lastDay`. */
    balance: cents(),
    settings: jsonb().$type<JournalSettings>().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("journal_exports_number_key").on(t.organizationId, t.mode, t.destination, t.number),
  ],
);

/** A posting goes to each destination once. There is no foreign key, which would be checked for each of a million rows. */
export const exportedPostings = pgTable(
  "exported_postings",
  {
    exportId: text().notNull(),
    /** Its place in the file, from 1. */
    position: integer().notNull(),
    postingId: text().notNull(),
    destination: text().$type<Destination>().notNull(),
    // As they were when it was exported. An export by day has neither.
    reference: text(),
    party: text(),
  },
  (t) => [
    primaryKey({ name: "exported_postings_pk", columns: [t.exportId, t.position] }),
    unique("exported_postings_once_key").on(t.postingId, t.destination),
  ],
);

export type JournalExport = typeof journalExports.$inferSelect;
