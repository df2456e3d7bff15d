import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import { Logger, runMigrations } from "graphile-worker";
import postgres, { type Sql } from "postgres";

export const migrationsFolder = fileURLToPath(new URL("migrations", import.meta.url));

export type Migration = MigrationMeta;

interface Backfill {
  /** How many rows a step converts. */
  size?: number;
  afterStep?: (progress: string) => unknown;
}

/** Brings the job queue's schema and ours up to date. Processes that start together take turns. */
export async function migrate(url: string, { size, afterStep }: Backfill = {}): Promise<void> {
  const session = postgres(url, { max: 1, max_lifetime: null, onnotice: () => {} });
  try {
    await session`select pg_advisory_lock(hashtext('paydesk.migrate'))`;
    const last = (await listMigrations(session)).at(-1) ?? 0;
    const pending = readMigrationFiles({ migrationsFolder }).filter(({ folderMillis }) => folderMillis > last);
    if (pending.some(({ sql }) => sql.join().includes("CREATE FUNCTION backfill("))) await refuseIfRunning(session);
    await migrateQueue(url);
    await session`begin`;
    await applyMigrations(session, pending, {
      size,
      async afterStep(progress) {
        await session.unsafe("commit; begin");
        await afterStep?.(progress);
      },
    });
    await session`commit`;
  } finally {
    await session.end();
  }
}

export function migrateQueue(url: string): Promise<void> {
  return runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
}

/** Empty for a database that Paydesk has never migrated. */
export async function listMigrations(sql: Sql): Promise<number[]> {
  const [journal] = await sql`select to_regclass('drizzle.__drizzle_migrations') as name`;
  if (!journal?.name) return [];
  const applied = await sql`select created_at from drizzle.__drizzle_migrations order by created_at`;
  return applied.map((row) => Number(row.created_at));
}

/** Runs in the caller's transaction, and keeps the journal as Drizzle's migrator does. */
export async function applyMigrations(sql: Sql, migrations: Migration[], backfill: Backfill = {}): Promise<void> {
  await sql`create schema if not exists drizzle`;
  await sql`
    create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    await finishBackfill(sql, backfill);
    for (const statement of statements) await sql.unsafe(statement);
    await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

/**
 * A migration with many rows to convert leaves a function `backfill`, which does a step and returns null when none is
 * left, and a table `backfill` that keeps its place. The next migration waits for it, so until then it counts as pending.
 */
async function finishBackfill(sql: Sql, { size = 5000, afterStep }: Backfill): Promise<void> {
  const [left] = await sql`select to_regproc('backfill') as name`;
  if (!left?.name) return;
  for (;;) {
    const [step] = await sql`select backfill(${size}) as progress`;
    if (!step?.progress) break;
    await afterStep?.(step.progress);
  }
  await sql.unsafe("drop function backfill; drop table backfill");
}

/** An earlier release would go on writing rows that a backfill has passed. A process reports every 2 seconds. */
async function refuseIfRunning(sql: Sql): Promise<void> {
  const [start] = await sql`select to_regclass('key_holders') as holders, now()::text as at`;
  while (start?.holders) {
    const recent = await sql`
      select name, seen_at > ${start.at}::text::timestamptz as running from key_holders
      where seen_at > now() - interval '6 seconds' order by name`;
    if (recent.length === 0) return;
    const names = recent.filter(({ running }) => running).map(({ name }) => name);
    if (names.length > 0)
      throw new Error(`an earlier release is running: ${names.join(", ")}. Stop all its processes, then start again.`);
    await sleep(200);
  }
}
