import { and, eq, gte, lte, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { dailyPostings } from "@/db/schema/ledger";
import type { Owner } from "@/lib/base/types/access";
import { ACCOUNTS, type Account, type PostingKind, type Sides } from "@/lib/base/types/ledger";
import type { Span, Tally } from "@/lib/base/types/totals";
import { ownedBy } from "@/lib/platform/access/owned";

export type Scope = Partial<Span> & { connectionId?: string };

/** Less their corrections. */
export type Activity = Sides & Tally & { kind: PostingKind };

export const POSTED = {
  count: sql`sum(${dailyPostings.count})`.mapWith(Number),
  amount: sql`sum(${dailyPostings.amount})`.mapWith(Number),
};

export function postedWithin(owner: Owner, { from, to, connectionId }: Scope): SQL | undefined {
  return and(
    ownedBy(dailyPostings, owner),
    from ? gte(dailyPostings.day, from) : undefined,
    to ? lte(dailyPostings.day, to) : undefined,
    connectionId ? eq(dailyPostings.connectionId, connectionId) : undefined,
  );
}

/** What some days' postings come to, by kind and sides. */
export function activityIn(tx: Executor, owner: Owner, scope: Scope): Promise<Activity[]> {
  const { kind, debit, credit } = dailyPostings;
  return tx
    .select({ kind, debit, credit, ...POSTED })
    .from(dailyPostings)
    .where(postedWithin(owner, scope))
    .groupBy(kind, debit, credit);
}

/** Debits are positive, and all of them add up to nought. */
export function balancesOf(activity: (Sides & { amount: number })[]): Record<Account, number> {
  const balances = Object.fromEntries(ACCOUNTS.map((account) => [account, 0])) as Record<Account, number>;
  for (const { debit, credit, amount } of activity) {
    balances[debit] += amount;
    balances[credit] -= amount;
  }
  return balances;
}

/** At the end of the day `to`, or now. */
export async function balancesAt(
  tx: Executor,
  owner: Owner,
  scope: Omit<Scope, "from"> = {},
): Promise<Record<Account, number>> {
  return balancesOf(await activityIn(tx, owner, scope));
}
