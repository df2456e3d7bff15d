import { pipeline } from "node:stream/promises";
import { drizzle } from "drizzle-orm/postgres-js";
import type { Sql } from "postgres";
import { applyMigrations, migrateQueue } from "@/db/migrate";
import { beginCatchUp } from "@/lib/operations/recovery/begin";
import { copyTarget, listTables, openSession, quote } from "./catalogue";
import { BackupError, type Header } from "./format";
import { adoptKeys } from "./keys";
import { BackupReader } from "./reader";
import { dropSchema, withoutRules } from "./schema";
import { migrationsFor } from "./verify";

interface Restored {
  takenAt: Date;
  /** How many migrations the backup lacked. */
  migrated: number;
  /** How many connections must catch up. */
  held: number;
  /** Tables in the backup that are not Paydesk's. */
  leftOut: string[];
}

/** Puts a backup in a database's place, migrated and with all sending on hold. It is one transaction. */
export async function restoreBackup(url: string, file: string, { replace = false } = {}): Promise<Restored> {
  const sql = await openSession(url);
  const reader = new BackupReader(file);
  try {
    const header = await reader.header();
    const { earlier, later } = migrationsFor(header);
    // A Paydesk that starts from now on waits for this lock, and then finds the hold.
    await sql`select pg_advisory_lock(hashtext('paydesk.migrate'))`;
    await refuseIfInUse(sql);
    if (!replace) await refuseIfFilled(sql);
    await migrateQueue(url);

    await sql`begin`;
    await dropSchema(sql);
    await applyMigrations(sql, earlier);
    const leftOut = await load(sql, reader, header);
    await applyMigrations(sql, later);
    const database = drizzle(sql, { casing: "snake_case" });
    await adoptKeys(database);
    const takenAt = new Date(header.takenAt);
    const held = await beginCatchUp(database, takenAt);
    await sql`commit`;
    return { takenAt, migrated: later.length, held, leftOut };
  } finally {
    reader.close();
    await sql.end({ timeout: 0 });
  }
}

async function refuseIfInUse(sql: Sql): Promise<void> {
  const others = () => sql`
    select usename from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid() and usesysid is not null
      and coalesce(backend_type, 'client backend') = 'client backend'`;
  // A connection that has just been closed takes a moment to go.
  for (let look = 0; look < 10 && (await others()).length > 0; look++) await sql`select pg_sleep(0.2)`;
  const open = await others();
  if (open.length === 0) return;
  const users = [...new Set(open.map(({ usename }) => usename))].join(", ");
  throw new BackupError(
    `The database is in use (connections: ${open.length}, as ${users}). Stop every Paydesk process and anything else that is connected, then restore.`,
  );
}

/** One that was only migrated, or served with no organization made, has nothing to lose. */
async function refuseIfFilled(sql: Sql): Promise<void> {
  const tables = await listTables(sql);
  const ours = tables.some(({ name }) => name === "organizations");
  if (ours ? (await sql`select from organizations limit 1`).length === 0 : tables.length === 0) return;
  throw new BackupError(
    "The database is not empty. To discard all that it holds, back it up first, then restore with --replace.",
  );
}

async function load(sql: Sql, reader: BackupReader, header: Header): Promise<string[]> {
  const made = new Set((await listTables(sql)).map(({ name }) => name));
  await withoutRules(sql, async () => {
    for (const table of header.tables) {
      if (!made.has(table.name)) await reader.skip(table);
      else await pipeline(reader.rows(table), await sql.unsafe(`copy ${copyTarget(table)} from stdin`).writable());
    }
    await reader.end();
  });
  for (const { name, value } of header.sequences)
    await sql`select setval(to_regclass(${`public.${quote(name)}`}), ${value}::bigint)`;
  return header.tables.map(({ name }) => name).filter((name) => !made.has(name));
}
