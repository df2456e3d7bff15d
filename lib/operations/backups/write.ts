import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Sql } from "postgres";
import { listMigrations } from "@/db/migrate";
import { now } from "@/lib/base/clock";
import { copyTarget, listSequences, listTables, openSession, quote } from "./catalogue";
import { BackupError, countRows, describeFileError, END_OF_ROWS, FORMAT, type Header, SIGNATURE } from "./format";
import { BackupReader } from "./reader";

export interface Summary {
  takenAt: Date;
  tables: number;
  rows: number;
}

/** Where a backup is written until it is whole. */
export function draftOf(file: string): string {
  return `${file}.${process.pid}.part`;
}

/** Writes one snapshot of the database, which may be in use. The file appears whole or not at all. */
export async function writeBackup(url: string, file: string): Promise<Summary> {
  await refuseOtherFile(file);
  const sql = await openSession(url);
  const draft = draftOf(file);
  try {
    const takenAt = now();
    const header = await takeSnapshot(sql, takenAt);
    const summary = { takenAt, tables: header.tables.length, rows: 0 };
    await rm(draft, { force: true });
    await pipeline(
      contents(sql, header, summary),
      createGzip(),
      createWriteStream(draft, { flags: "wx", mode: 0o600, flush: true }),
    );
    await rename(draft, file);
    await syncFolder(dirname(file));
    return summary;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const failure = error as NodeJS.ErrnoException;
    if (!failure.path && failure.code !== "ENOSPC") throw error;
    throw new BackupError(`${file} cannot be written: ${describeFileError(failure)}.`);
  } finally {
    await sql.end({ timeout: 0 });
  }
}

/** An earlier backup may be replaced. A slip of the hand must not cost anything else, such as the keys. */
async function refuseOtherFile(file: string): Promise<void> {
  const existing = await stat(file).catch(() => null);
  if (!existing || (existing.isFile() && existing.size === 0)) return;
  const reader = existing.isFile() ? new BackupReader(file) : null;
  const format = await reader?.format().catch(() => null);
  reader?.close();
  if (!format) throw new BackupError(`${file} exists, and is not a Paydesk backup. Choose another name.`);
}

async function takeSnapshot(sql: Sql, takenAt: Date): Promise<Header> {
  const names = async () => (await listTables(sql)).map(({ name }) => `public.${quote(name)}`).join(", ");
  const expected = await names();
  if (!expected || (await listMigrations(sql)).length === 0)
    throw new BackupError("This database holds no Paydesk data, so there is nothing to back up.");
  await sql`begin isolation level repeatable read read only`;
  // Before the first query, which fixes the snapshot: a migration that rewrote a table after it would leave that empty.
  await sql.unsafe(`lock table ${expected} in access share mode`);
  if ((await names()) !== expected) throw new BackupError("The database is being migrated. Try again afterwards.");
  return {
    takenAt: takenAt.toISOString(),
    migrations: await listMigrations(sql),
    tables: await listTables(sql),
    sequences: await listSequences(sql),
  };
}

async function* contents(sql: Sql, header: Header, summary: Summary): AsyncGenerator<Buffer> {
  const hash = createHash("sha256");
  const hashed = (piece: Buffer | string) => {
    hash.update(piece);
    return typeof piece === "string" ? Buffer.from(piece) : piece;
  };
  yield hashed(`${SIGNATURE} ${FORMAT}\n${JSON.stringify(header)}\n`);
  for (const table of header.tables) {
    for await (const piece of await sql.unsafe(`copy ${copyTarget(table)} to stdout`).readable()) {
      summary.rows += countRows(piece);
      yield hashed(piece);
    }
    yield hashed(END_OF_ROWS);
    yield hashed(`${hash.copy().digest("hex")}\n`);
  }
  // A connection that was lost and made again would have read the later tables at another moment.
  const [state] = await sql`show transaction_read_only`;
  if (state?.transaction_read_only !== "on") throw new BackupError("The database connection was lost. Try again.");
}

/** So that the new name outlasts a power cut. Not every system lets a folder be synced. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => null);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
