import { sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { Owner } from "@/lib/access/types";
import { CHANNEL } from "./changes";
import { scopeOf } from "./scope";

/** Wakes an organization's open pages for a change that has no audit event to do it. */
export async function wakePages(tx: Executor, owner: Owner): Promise<void> {
  await tx.execute(sql`select pg_notify(${CHANNEL}, ${scopeOf(owner)})`);
}
