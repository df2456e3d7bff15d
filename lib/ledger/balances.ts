import { and, eq, gte, lte, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { dailyPostings, monthlyPostings } from "@/db/schema/ledger";
import type { Owner } from "@/lib/base/types/access";
import { ACCOUNTS, type Account, type PostingKind, type Sides } from "@/lib/base/types/ledger";
import type { Span, Tally } from "@/lib/base/types/totals";
import { ownedBy } from "@/lib/platform/access/owned";

export type Scope = Partial<Span> & { connectionId?: string };

/** Less their corrections. */
export type Activity = Sides & Tally & { kind: PostingKind };

export function postedWithin(owner: Owner, { from, to, connectionId }: Scope): SQL | undefined {
  return and(
    ownedBy(dailyPostings, owner),
    from ? gte(dailyPostings.day, from) : undefined,
    to ? lte(dailyPostings.day, to) : undefined,
    connectionId ? eq(dailyPostings.connectionId, connectionId) : undefined,
  );
}

export type ConnectionActivity = Activity & { connectionId: string };

/** What some days' postings come to, by kind, sides and connection. Whole months are read from their own totals. */
export async function activityByConnection(tx: Executor, owner: Owner, scope: Scope): Promise<ConnectionActivity[]> {
  const [from, to] = [sql`${scope.from ?? "-infinity"}::text::date`, sql`${scope.to ?? "infinity"}::text::date`];
  const start = sql`(date_trunc('month', (${from} - 1)::timestamp) + interval '1 month')::date`;
  const end = sql`date_trunc('month', (${to} + 1)::timestamp)::date`;
  const part = (table: typeof dailyPostings | typeof monthlyPostings, days: SQL) => sql`
    select kind, debit, credit, connection_id, count, amount from ${table} where ${ownedBy(table, owner)} and ${days}`;
  const rows = await tx.execute<ConnectionActivity & Record<string, unknown>>(sql`
    select kind, debit, credit, connection_id as "connectionId", sum(count)::float8 as count, sum(amount)::float8 as amount
    from (
      ${part(dailyPostings, sql`day >= ${from} and day < least(${start}, ${to} + 1)`)} union all
      ${part(monthlyPostings, sql`month >= ${start} and month < ${end}`)} union all
      ${part(dailyPostings, sql`day >= greatest(${start}, ${end}) and day <= ${to}`)}) parts
    group by 1, 2, 3, 4`);
  return rows.filter((row) => !scope.connectionId || row.connectionId === scope.connectionId);
}

/** The same, by kind and sides alone. */
export async function activityIn(tx: Executor, owner: Owner, scope: Scope): Promise<Activity[]> {
  const sums = new Map<string, Activity>();
  for (const { kind, debit, credit, count, amount } of await activityByConnection(tx, owner, scope)) {
    const key = [kind, debit, credit].join();
    const sum = sums.get(key) ?? { count: 0, amount: 0 };
    sums.set(key, { kind, debit, credit, count: sum.count + count, amount: sum.amount + amount });
  }
  return [...sums.values()];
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
