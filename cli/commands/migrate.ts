import { openDatabase } from "../database";
import type { Lifetime } from "../lifetime";
import { say } from "../output";
import { prepareDatabase } from "../services";

export async function migrateOnly(life: Lifetime): Promise<void> {
  await openDatabase(life, { create: true });
  await prepareDatabase(life);
  say("The database is up to date");
}
