import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { SECOND } from "@/lib/base/clock";
import { CURRENCY } from "@/lib/base/money/format";
import { turns } from "@/lib/base/turns";
import type { Owner } from "@/lib/base/types/access";
import { type ListTally, MOST_COUNTED } from "@/lib/base/types/lists";
import type { Totals } from "./totals";

const LONGEST_QUERY = 2 * SECOND;
const LONGEST_WAIT = 4 * SECOND;
const CANCELLED = "57014";

const UNKNOWN: ListTally = { count: "unknown", totals: [] };

// Pages keep the rest of the pool, and no organization can take both turns.
const inTurn = turns("tallies", 2);

/** The query of at most `count` of a list's rows, with these fields in place of its own. */
type Reading = (fields: Record<string, SQL.Aliased>, count: number) => SQLWrapper;

/** Counts and adds up a list's rows, within a limit on both rows and time. */
export async function tallyRows(owner: Owner, read: Reading, totals: Totals = { parts: {} }): Promise<ListTally> {
  const parts = Object.entries(totals.parts).map(([label, amount], index) => ({ label, amount, name: `part${index}` }));
  const fields = {
    currency: sql`${totals.currency ?? CURRENCY}::text`.as("currency"),
    ...Object.fromEntries(parts.map(({ name, amount }) => [name, sql`${amount}`.as(name)])),
  };
  const sums = parts.map(({ name }) => sql`sum(${sql.identifier(name)})`);
  const groups = await briefly<{ currency: string; count: number; sums: (number | null)[] }>(
    owner,
    sql`select currency, count(*)::int as count, json_build_array(${sql.join(sums, sql`, `)}) as sums
      from (${read(fields, MOST_COUNTED + 1)}) listed
      group by currency order by currency <> ${CURRENCY}, currency`,
  );
  if (!groups) return UNKNOWN;

  const count = groups.reduce((sum, group) => sum + group.count, 0);
  if (count > MOST_COUNTED) return { count: "many", totals: [] };
  return {
    count,
    totals: groups.flatMap(({ currency, sums }) =>
      parts.flatMap(({ label }, index) =>
        typeof sums[index] === "number" ? { label, amount: sums[index], currency } : [],
      ),
    ),
  };
}

/** A query's rows, or nothing if it would take or wait too long. */
function briefly<Row extends Record<string, unknown>>(owner: Owner, query: SQL): Promise<Row[] | undefined> {
  const asked = performance.now();
  return inTurn(owner.organizationId, async () => {
    if (performance.now() - asked > LONGEST_WAIT) return;
    try {
      return await db().transaction(async (tx) => {
        // It gets one core, and spends none of its time on compiling the query.
        await tx.execute(sql`select set_config('statement_timeout', ${String(LONGEST_QUERY)}, true),
          set_config('max_parallel_workers_per_gather', '0', true), set_config('jit', 'off', true)`);
        return (await tx.execute(query)) as Row[];
      });
    } catch (error) {
      if ((error as { cause?: { code?: string } }).cause?.code !== CANCELLED) throw error;
    }
  });
}
