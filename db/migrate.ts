import { fileURLToPath } from "node:url";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import { Logger, runMigrations } from "graphile-worker";
import postgres from "postgres";

export const migrationsFolder = fileURLToPath(new URL("migrations", import.meta.url));

/** Brings the job queue's schema and ours up to date. Processes that start together take turns. */
export async function migrate(url: string): Promise<void> {
  const session = postgres(url, { max: 1, onnotice: () => {} });
  try {
    await session`select pg_advisory_lock(hashtext('paydesk.migrate'))`;
    await migrateQueue(url);
    await applyMigrations(drizzle(session), { migrationsFolder });
  } finally {
    await session.end();
  }
}

export function migrateQueue(url: string): Promise<void> {
  return runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
}
