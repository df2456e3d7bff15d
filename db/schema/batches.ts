import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import type { Actor } from "@/lib/base/types/access";
import {
  BATCH_STATUSES,
  type BatchKind,
  type BatchLayout,
  type BatchStatus,
  type Doubt,
  ROW_STATES,
  type RowState,
} from "@/lib/base/types/batches";
import type { ImportKind, Mapping } from "@/lib/base/types/imports";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { organizations } from "./organizations";

export const batches = pgTable(
  "batches",
  {
    ...ownedColumns(),
    kind: text().$type<BatchKind>().notNull(),
    name: text().notNull(),
    status: text().$type<BatchStatus>().notNull().default("draft"),
    /** For payouts. A refund goes through its payment's connection. */
    connectionId: text(),
    /** Its sample values are masked. Null for a retry, and for a file that cannot be opened. */
    layout: jsonb().$type<BatchLayout>(),
    /** What is wrong with the file as a whole. Any of these blocks it. */
    problems: text().array().notNull().default([]),
    remarks: text().array().notNull().default([]),
    /** Changes whenever the rows do. A confirmation and an approval name it. */
    version: text().notNull().default(""),
    // Of the rows that are sent: none with an error, and none that is left out.
    count: integer().notNull().default(0),
    amount: cents().notNull().default(0),
    errorCount: integer().notNull().default(0),
    warningCount: integer().notNull().default(0),
    /** When its rows were last compared with other payouts or refunds. */
    checkedAt: instant(),
    retryOf: text(),
    /** Who confirmed it. Its payouts or refunds are made in their name. */
    sender: jsonb().$type<Actor>(),
    confirmedAt: instant(),
    dueAt: instant(),
  },
  (t) => [
    oneOf(t.status, BATCH_STATUSES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    foreignKey({ columns: [t.retryOf], foreignColumns: [t.id] }),
    connectionKey("batches", t),
    index("batches_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("batches_due_idx").on(t.dueAt).where(sql`${t.dueAt} is not null`),
  ],
);

/** A draft's file, kept so that it can be read again with other columns. */
export const batchFiles = pgTable("batch_files", {
  batchId: text()
    .primaryKey()
    .references(() => batches.id),
  sealedContent: text().notNull(),
});

export const batchRows = pgTable(
  "batch_rows",
  {
    batchId: text()
      .notNull()
      .references(() => batches.id),
    /** Its number in the spreadsheet. */
    line: integer().notNull(),
    state: text().$type<RowState>().notNull(),
    /** The account holder, or the payment as the file names it. */
    name: text().notNull(),
    reference: text().notNull(),
    amount: cents(),
    connectionId: text(),
    bank: text(),
    last4: text(),
    sealedAccountNumber: text(),
    /** The saved beneficiary that had this account when the row was first read. */
    beneficiaryId: text(),
    paymentId: text(),
    reason: text(),
    /** For a refund of a payment that pays invoices. */
    debtStands: boolean(),
    /** The same for rows that pay the same, however their files were saved. */
    digest: text(),
    errors: text().array().notNull(),
    warnings: text().array().notNull(),
    /** The payout or refund that it became. */
    movementId: text(),
    /** The failed ones that it repeats. */
    attempts: text().array().notNull(),
    retriedIn: text(),
    /** Why it is left out, unless its sender ticks each of them. */
    doubts: text().array().$type<Doubt[]>().notNull().default([]),
    /** The latest batch, payout or refund that has paid the same, or may yet. */
    paidBy: text(),
    /** The failed payout or refund that it sends again. */
    replaces: text(),
  },
  (t) => [
    oneOf(t.state, ROW_STATES),
    primaryKey({ columns: [t.batchId, t.line] }),
    unique("batch_rows_movement_key").on(t.movementId),
    check("batch_rows_made", sql`(${t.state} = 'made') = (${t.movementId} is not null)`),
    index("batch_rows_waiting_idx").on(t.batchId, t.line).where(sql`${t.state} = 'waiting'`),
    index("batch_rows_digest_idx").on(t.digest),
  ],
);

/** Columns that were chosen by hand, by the signature of the file's headings. */
export const batchMappings = pgTable(
  "batch_mappings",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    kind: text().$type<BatchKind | ImportKind | "statement">().notNull(),
    signature: text().notNull(),
    mapping: jsonb().$type<Mapping<string>>().notNull(),
  },
  (t) => [primaryKey({ columns: [t.organizationId, t.kind, t.signature] })],
);

export type Batch = typeof batches.$inferSelect;
export type BatchRow = typeof batchRows.$inferSelect;
