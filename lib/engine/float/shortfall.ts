import { and, eq, inArray, isNotNull, or, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { batches, batchRows } from "@/db/schema/batches";
import { connections } from "@/db/schema/connections";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import type { Owner } from "@/lib/base/types/access";
import type { Status } from "@/lib/base/types/movements";
import { methodsWhere, refundsDrawFloat } from "@/lib/engine/registry/rails";
import { ownedBy } from "@/lib/platform/access/owned";
import { type Claim, shortfallsOf } from "./rules";
import type { FloatShortfall } from "./words";

/** Ordered, and not yet taken from the float. */
const UNDRAWN: Status[] = ["queued", "pending", "paused"];

/**
 * The one source of every top-up figure. With no subject, the finder gives the floats that cannot pay
 * all that is ordered. With one of `subjectIds` (a batch, payout or refund), it gives those that the subject draws on,
 * and counts a draft or a request for approval as if it were sent. `alsoRows` adds rows that a draft leaves out.
 */
export async function shortfallFinder(
  tx: Executor,
  owner: Owner,
  subjectIds: string[] = [],
  alsoRows?: SQL,
): Promise<(subjectId?: string) => FloatShortfall[]> {
  const claims = await claimsOn(tx, owner, subjectIds, alsoRows);
  return (subjectId) => shortfallsOf(claims, subjectId ? [subjectId] : []);
}

export async function claimsOn(tx: Executor, owner: Owner, subjectIds: string[], alsoRows?: SQL): Promise<Claim[]> {
  const made = (table: typeof payouts | typeof refunds, only?: SQL) => {
    const asked = and(eq(table.status, "awaiting_approval"), inArray(table.id, subjectIds));
    return sql`
      select coalesce(${batchRows.batchId}, ${table.id}), ${table.connectionId}, ${table.amount},
        ${table.status} <> 'awaiting_approval'
      from ${table} left join ${batchRows} on ${batchRows.movementId} = ${table.id}
      where ${and(ownedBy(table, owner), or(inArray(table.status, UNDRAWN), asked), only)}`;
  };
  // A refund that goes back the way that it came has no clearing, and takes nothing from the float.
  const refunded = made(refunds, or(eq(refunds.status, "paused"), isNotNull(refunds.clearing)));
  const unmade = await waitingRows(tx, owner, subjectIds, alsoRows);
  return tx.execute<Claim>(sql`
    select case when ${inArray(sql`subject_id`, subjectIds)} then subject_id end as "subjectId", ordered,
      ${connections.id} as "connectionId", ${connections.name} as "connectionName",
      ${connections.floatBalance}::float8 as balance, sum(amount)::float8 as amount
    from (${made(payouts)} union all ${refunded} union all ${unmade}) claim(subject_id, connection_id, amount, ordered)
    join ${connections} on ${connections.id} = claim.connection_id
    where ${connections.floatBalance} is not null
    group by 1, 2, 3 order by ${connections.createdAt}`);
}

/** A batch makes its payouts or refunds a few at a time, so most of what it owes is still in its rows. */
async function waitingRows(tx: Executor, owner: Owner, subjectIds: string[], alsoRows?: SQL): Promise<SQL> {
  const open = await tx
    .select({ id: batches.id, kind: batches.kind })
    .from(batches)
    .where(and(ownedBy(batches, owner), or(eq(batches.status, "sending"), inArray(batches.id, subjectIds))));
  const byFloat = inArray(payments.method, methodsWhere(refundsDrawFloat));
  const drawing = sql`exists (select from ${payments} where ${payments.id} = ${batchRows.paymentId} and ${byFloat})`;
  return sql`
    select ${batches.id}, ${batchRows.connectionId}, ${batchRows.amount}, ${batches.status} = 'sending'
    from ${batches} join ${batchRows} on ${batchRows.batchId} = ${batches.id}
    where ${and(
      inArray(
        batchRows.batchId,
        open.map(({ id }) => id),
      ),
      or(eq(batchRows.state, "waiting"), alsoRows),
      open.some(({ kind }) => kind === "refund") ? or(eq(batches.kind, "payout"), drawing) : undefined,
    )}`;
}
