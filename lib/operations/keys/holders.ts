import { and, arrayContains, eq, not, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type KeyHolder, keyHolders } from "@/db/schema/keys";
import { keyring, sealingKey } from "@/lib/base/crypto/keyring";

export type Holder = Pick<KeyHolder, "id" | "runId" | "name">;

/** Nobody could report while the server was down, so after its restart everyone gets the time again. */
const RUNNING = sql`(greatest(${keyHolders.seenAt}, pg_postmaster_start_time()) > clock_timestamp() - interval '30 seconds')`;

/** Says that this process runs, and with which keys. */
export async function report(tx: Executor, holder: Holder): Promise<void> {
  const set = {
    keyIds: keyring().map(({ id }) => id),
    checks: keyring().map(({ check }) => check),
    sealsWith: sealingKey().check,
    seenAt: sql`clock_timestamp()`,
  };
  await tx
    .insert(keyHolders)
    .values({ ...holder, ...set, postsToLedger: true })
    .onConflictDoUpdate({ target: keyHolders.id, set });
}

export function runningHolders(tx: Executor, where?: SQL): Promise<KeyHolder[]> {
  return tx.select().from(keyHolders).where(and(RUNNING, where)).orderBy(keyHolders.name);
}

export function holdersWithout(tx: Executor, check: string): Promise<KeyHolder[]> {
  return runningHolders(tx, not(arrayContains(keyHolders.checks, [check])));
}

export async function forgetSilent(tx: Executor): Promise<void> {
  await tx.delete(keyHolders).where(not(RUNNING));
}

export async function forgetHolder(tx: Executor, id: string): Promise<void> {
  await tx.delete(keyHolders).where(eq(keyHolders.id, id));
}

export async function forgetRun(tx: Executor, runId: string): Promise<void> {
  await tx.delete(keyHolders).where(eq(keyHolders.runId, runId));
}
