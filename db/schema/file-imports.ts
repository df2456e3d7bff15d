import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Actor } from "@/lib/base/types/access";
import {
  type DateOrder,
  IMPORT_OUTCOMES,
  IMPORT_STATUSES,
  type ImportKind,
  type ImportOutcome,
  type ImportStatus,
  type ImportTotals,
  type Layout,
} from "@/lib/base/types/imports";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** A file of customers or invoices, from its preview to its last row. */
export const fileImports = pgTable(
  "file_imports",
  {
    ...ownedColumns(),
    kind: text().$type<ImportKind>().notNull(),
    name: text().notNull(),
    status: text().$type<ImportStatus>().notNull(),
    /** Changes whenever the file is read. A confirmation names it. */
    version: text().notNull(),
    /** The program that wrote the file, if it is known. */
    recognised: text(),
    /** Accounting software has booked its invoices. */
    inBooks: boolean().notNull(),
    /** Those of the preview, until it ends. */
    totals: jsonb().$type<ImportTotals>().notNull(),
    /** How many of the rows to add or change have been dealt with. */
    done: integer().notNull().default(0),
    confirmedBy: jsonb().$type<Actor>(),
    /** When to do its next part, or else to delete its file and rows. Null once they are gone. */
    dueAt: instant(),
  },
  (t) => [
    oneOf(t.status, IMPORT_STATUSES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("file_imports_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("file_imports_due_idx").on(t.dueAt).where(sql`${t.dueAt} is not null`),
  ],
);

/** A draft's file, to read again with other columns, and all that may quote from it. Nothing is confirmed without it. */
export const importFiles = pgTable("import_files", {
  importId: text()
    .primaryKey()
    .references(() => fileImports.id),
  sealedContent: text().notNull(),
  layout: jsonb().$type<Layout<string>>(),
  dateOrder: text().$type<DateOrder>(),
  /** What is wrong with the file as a whole. Any of these blocks it. */
  problems: text().array().notNull(),
  remarks: text().array().notNull(),
});

export const importRows = pgTable(
  "import_rows",
  {
    importId: text()
      .notNull()
      .references(() => fileImports.id),
    /** Its number in the spreadsheet. */
    line: integer().notNull(),
    outcome: text().$type<ImportOutcome>().notNull(),
    name: text().notNull(),
    reference: text().notNull(),
    amount: cents(),
    notes: text().array().notNull(),
    /** What the file says, while the row waits to be added or changed. */
    value: jsonb(),
    /** Its customer, if they exist. */
    customerId: text(),
    newCustomer: boolean().notNull(),
    recordId: text(),
  },
  (t) => [
    oneOf(t.outcome, IMPORT_OUTCOMES),
    primaryKey({ name: "import_rows_pk", columns: [t.importId, t.line] }),
    index("import_rows_customer_idx").on(t.customerId).where(sql`${t.customerId} is not null`),
    index("import_rows_waiting_idx").on(t.importId, t.line).where(sql`${t.value} is not null`),
  ],
);

export type FileImport = typeof fileImports.$inferSelect;
export type ImportFile = typeof importFiles.$inferSelect;
export type ImportRow = typeof importRows.$inferSelect;
