import { openDataDir } from "../data-dir";
import type { Lifetime } from "../lifetime";
import { say } from "../output";
import { prepareDatabase, startEmbeddedDatabase } from "../services";

export async function migrateOnly(life: Lifetime): Promise<void> {
  if (!process.env.DATABASE_URL) await startEmbeddedDatabase(life, await openDataDir(life, "serve"));
  await prepareDatabase(life);
  say("The database is up to date");
}
