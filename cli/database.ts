import { existsSync } from "node:fs";
import { join } from "node:path";
import { closeDatabase } from "@/db/client";
import { waitFor } from "./children";
import { dataDirPath, openDataDir, readPrivate, type Use } from "./data-dir";
import type { Lifetime } from "./lifetime";
import { isLocked } from "./lock";
import { Stop } from "./output";
import { runningPostgres, startPostgres } from "./postgres/server";

export interface OpenDatabase {
  url: string;
  /** Null with DATABASE_URL. */
  dataDir: string | null;
  /** Another Paydesk is running on the data directory, and this is its server. */
  shared: boolean;
}

/**
 * The database for a command that does one job and exits: DATABASE_URL, or else the data directory's, whether or not
 * Paydesk is running on it. Afterwards `db()` reaches it. It prints nothing to standard output, and does not migrate.
 */
export async function openDatabase(life: Lifetime, { create = false } = {}): Promise<OpenDatabase> {
  const { DATABASE_URL: url } = process.env;
  const database = url ? { url, dataDir: null, shared: false } : await openEmbedded(life, create);
  process.env.DATABASE_URL = database.url;
  life.defer(closeDatabase);
  return database;
}

async function openEmbedded(life: Lifetime, create: boolean): Promise<OpenDatabase> {
  const dataDir = dataDirPath("serve");
  if (await isLocked(dataDir)) {
    const url = await waitFor(() => runningPostgres(dataDir), 30);
    if (!url) throw new Stop(`Paydesk is running on ${dataDir}, but its database does not answer. Try again shortly.`);
    return { url, dataDir, shared: true };
  }
  if (!create && !existsSync(join(dataDir, "postgres"))) {
    throw new Stop(`There is no database in ${dataDir}. Set PAYDESK_DATA_DIR or DATABASE_URL as for "paydesk serve".`);
  }
  await openDataDir(life, readPrivate<{ command: Use }>(dataDir, "use.json").command ?? "serve");
  return { url: await startPostgres(life, dataDir), dataDir, shared: false };
}
