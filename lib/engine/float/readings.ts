import { and, desc, eq, exists, gt, inArray, isNotNull, lte, or, type SQL, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { type FloatReading, floatReadings } from "@/db/schema/float-readings";
import { postings } from "@/db/schema/ledger";
import { organizations } from "@/db/schema/organizations";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { MINUTE, now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { found } from "@/lib/base/errors";
import type { PostingKind } from "@/lib/base/types/ledger";
import type { Status } from "@/lib/base/types/movements";
import { methodsWhere } from "@/lib/engine/registry/rails";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { insertRow, loadRow, lockName, updateRow } from "@/lib/platform/rows";

/** What the provider reports, with its time. Anything else on the float is booked by a person, who knows only its day. */
export const REPORTED: PostingKind[] = ["payout", "payout_reversal", "refund", "refund_reversal"];

/** Longer than the wait between two polls of an open payout or refund, so that each has been confirmed. */
const CONFIRMED_AFTER = 15 * MINUTE;

const UNENDED: Status[] = ["queued", "pending", "paused", "submitted"];

export type Unended = Record<"open" | "inTransit" | "unanswered", number>;

/** Readings and what is booked against them take turns. */
export function lockFloat(tx: Transaction, connectionId: string): Promise<void> {
  return lockName(tx, `float:${connectionId}`);
}

/** The totals of the payouts and refunds that draw on a float and have not ended. */
export async function unendedOn(tx: Executor, connection: Connection): Promise<Unended> {
  const from = (table: typeof payouts | typeof refunds, only?: SQL) => sql`
    select amount, status from ${table}
    where ${and(ownedBy(table, connection), inArray(table.status, UNENDED), eq(table.connectionId, connection.id), only)}`;
  const byFloat = inArray(
    payments.method,
    methodsWhere((rail) => rail.refunds.from === "float"),
  );
  const byRail = sql`(select from ${payments} where ${payments.id} = ${refunds.paymentId} and ${byFloat})`;
  const totals = await tx.execute<Unended>(sql`
    select coalesce(sum(amount), 0)::float8 as open,
      coalesce(sum(amount) filter (where status = 'submitted'), 0)::float8 as "inTransit",
      coalesce(sum(amount) filter (where status = 'queued'), 0)::float8 as unanswered
    from (${from(payouts)} union all ${from(refunds, or(isNotNull(refunds.clearing), exists(byRail)))}) unended`);
  return found(totals, "total");
}

/** The last of that day, or failing that of an earlier one. */
export async function lastReading(tx: Executor, connectionId: string, day?: string): Promise<FloatReading | undefined> {
  const [reading] = await tx
    .select()
    .from(floatReadings)
    .where(and(eq(floatReadings.connectionId, connectionId), day ? lte(floatReadings.day, day) : undefined))
    .orderBy(desc(floatReadings.day), desc(floatReadings.createdAt))
    .limit(1);
  return reading;
}

/** `asked` is how things stood just before the provider was asked for the balance. */
export async function keepReading(
  tx: Transaction,
  connection: Connection,
  balance: number,
  asked: Unended & { at: Date },
): Promise<void> {
  await lockFloat(tx, connection.id);
  const { open, inTransit, unanswered } = await unendedOn(tx, connection);
  const { timeZone } = await loadRow(tx, organizations, connection.organizationId, "organization");
  const at = now();
  const seen = { day: dayOf(at, timeZone), balance, open, inTransit };
  const last = await lastReading(tx, connection.id);
  const same = last && (Object.keys(seen) as (keyof typeof seen)[]).every((key) => last[key] === seen[key]);

  if (same && (await movedSince(tx, connection, last.createdAt)) === 0) {
    const confirmed = at.getTime() - last.createdAt.getTime() >= CONFIRMED_AFTER;
    const doubt = confirmed ? unanswered : open;
    if (doubt !== last.doubt) await wakePages(tx, connection, "float");
    return updateRow(tx, floatReadings, last.id, { lastReadAt: at, doubt });
  }
  await insertRow(tx, floatReadings, {
    ...newRow("reading", connection),
    ...seen,
    connectionId: connection.id,
    createdAt: at,
    lastReadAt: at,
    // What ended while the answer was on its way may be in the balance or not.
    doubt: Math.max(asked.open, open + (await movedSince(tx, connection, asked.at))),
    differsSince: last?.differsSince,
  });
  await wakePages(tx, connection, "float");
}

async function movedSince(tx: Executor, connection: Connection, since: Date): Promise<number> {
  const [moved] = await tx
    .select({ amount: sql`coalesce(sum(${postings.amount}), 0)`.mapWith(Number) })
    .from(postings)
    .where(
      and(
        ownedBy(postings, connection),
        inArray(postings.kind, REPORTED),
        gt(postings.createdAt, since),
        eq(postings.connectionId, connection.id),
        sql`'float' in (${postings.debit}, ${postings.credit})`,
      ),
    );
  return moved?.amount ?? 0;
}
