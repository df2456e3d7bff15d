import { sql } from "drizzle-orm";
import { date, index, integer, jsonb, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { type FileNote, RUN_STATUSES, type RunStatus } from "@/lib/base/types/runs";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { payments } from "./payments";

/** Where a connection's collection files go. Its id is the connection's. */
export const sftpAccounts = pgTable(
  "sftp_accounts",
  {
    ...ownedColumns(),
    host: text().notNull(),
    port: integer().notNull(),
    user: text().notNull(),
    fingerprint: text().notNull(),
    sealedSecret: text().notNull(),
    /** When to look for files next. */
    fetchAt: instant().notNull(),
    /** When the server last answered. */
    fetchedAt: instant().notNull(),
    error: text(),
  },
  (t) => [connectionKey("sftp_accounts", { ...t, connectionId: t.id })],
);

/** DebiCheck collections that go to the provider in one file. */
export const runs = pgTable(
  "runs",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    status: text().$type<RunStatus>().notNull(),
    count: integer().notNull(),
    amount: cents().notNull(),
    // Set once, when the file is fixed.
    channel: text().$type<"sftp" | "download">(),
    fileName: text(),
    sealedFile: text(),

    handedOverAt: instant(),
    repliedAt: instant(),
    /** Why it was not sent, or why the provider rejected the whole file. */
    problem: text(),
    /** When to look next for revoked mandates and overdue results. */
    watchAt: instant(),
    /** When a person was told that results are overdue. */
    overdueAt: instant(),
  },
  (t) => [
    oneOf(t.status, RUN_STATUSES),
    connectionKey("runs", t),
    unique("runs_file_key").on(t.connectionId, t.fileName),
    index("runs_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("runs_watch_idx").on(t.watchAt).where(sql`${t.watchAt} is not null`),
  ],
);

/** What each line of a run's file says, whatever becomes of the payment or its mandate later. */
export const runLines = pgTable(
  "run_lines",
  {
    runId: text()
      .notNull()
      .references(() => runs.id),
    line: integer().notNull(),
    paymentId: text()
      .notNull()
      .references(() => payments.id),
    consentId: text().notNull(),
    contractReference: text().notNull(),
    day: date().notNull(),
    trackingDays: integer().notNull(),
    /** The provider's id for the debit that succeeded. */
    collectionId: text(),
    /** When a person was told that its mandate has ended. */
    flaggedAt: instant(),
  },
  (t) => [primaryKey({ columns: [t.runId, t.line] }), unique("run_lines_payment_key").on(t.paymentId, t.runId)],
);

/** A reply or output file, and what came of reading it. */
export const runFiles = pgTable(
  "run_files",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    name: text().notNull(),
    source: text().$type<"sftp" | "upload">().notNull(),
    /** Its name, size and time on the server, so that it is fetched once. */
    remoteKey: text(),
    digest: text().notNull(),
    /** Null for one that is over the size limit. */
    sealedContent: text(),
    kind: text().$type<"reply" | "output">(),
    /** Why it was refused. Null once it has been read. */
    problem: text(),
    /** The runs that it speaks of. */
    runIds: text().array().notNull(),
    rowCount: integer().notNull(),
    changedCount: integer().notNull(),
    noteCount: integer().notNull(),
    /** The first of the rows that could not be used. */
    notes: jsonb().$type<FileNote[]>().notNull(),
  },
  (t) => [
    connectionKey("run_files", t),
    index("run_files_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("run_files_digest_idx").on(t.connectionId, t.digest),
  ],
);

export type SftpAccount = typeof sftpAccounts.$inferSelect;
export type Run = typeof runs.$inferSelect;
export type RunLine = typeof runLines.$inferSelect;
export type RunFile = typeof runFiles.$inferSelect;
