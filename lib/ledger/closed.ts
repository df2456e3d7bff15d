import { and, isNull, max, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { closings } from "@/db/schema/ledger";
import { nameMonth } from "@/lib/base/days";
import { AppError } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";
import { lockName } from "@/lib/platform/rows";

/** The lock that the database shares among those who post. */
const lockOf = ({ organizationId, mode }: Owner) => `ledger:${organizationId}:${mode}`;

/** The last day of the latest closed month. */
export async function closedUntil(tx: Executor, owner: Owner): Promise<string | null> {
  const [latest] = await tx
    .select({ day: max(closings.lastDay) })
    .from(closings)
    .where(and(ownedBy(closings, owner), isNull(closings.reopenedAt)));
  return latest?.day ?? null;
}

/** Refuses a day in a closed month. An open one stays open until the transaction ends. */
export async function requireOpen(tx: Transaction, owner: Owner, day: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock_shared(hashtextextended(${lockOf(owner)}, 0))`);
  const last = await closedUntil(tx, owner);
  if (last && day <= last)
    throw new AppError("conflict", `${nameMonth(day)} is closed. An owner can reopen it, under Month end.`);
}

/** Waits for the postings that are on their way, and keeps others out until the transaction ends. */
export function lockLedger(tx: Transaction, owner: Owner): Promise<void> {
  return lockName(tx, lockOf(owner));
}
