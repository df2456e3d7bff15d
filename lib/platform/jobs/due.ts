import { inArray, lte, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { fromNow, HOUR, now, SECOND } from "@/lib/base/clock";

export const BATCH = 200;
/** Before a job that set no time of its own is run again. */
const REPEAT = 20 * SECOND;

/** Each column that `takeDue` has been given, and whether its next call may be skipped. */
const quiet = new Map<PgColumn, boolean>();

/** Begins a sweep. Nearly always nothing is due, and this one query then spares each `takeDue` its update. */
export async function findQuietColumns(): Promise<void> {
  const columns = [...quiet.keys()];
  const firsts = columns.map((column) => sql`(select min(${column}) from ${column.table})`);
  const due = await db().execute<{ place: number }>(sql`
    select place::int - 1 as place
    from unnest(array[${sql.join(firsts, sql`, `)}]::timestamptz[]) with ordinality as firsts(at, place)
    where at <= ${now().toISOString()}`);
  for (const [index, column] of columns.entries()) quiet.set(column, !due.some(({ place }) => place === index));
}

/**
 * The rows whose time in that column has come. Each is put off a little, so that one sweeper takes it. Those of a
 * disconnected connection are only put off, so that they carry on if it is connected again.
 */
export async function takeDue<Column extends string>(
  table: PgTable & Record<"id" | NoInfer<Column>, PgColumn> & { connectionId?: PgColumn },
  column: Column,
  limit: number = BATCH,
  repeat: number = REPEAT,
): Promise<{ id: string }[]> {
  const skip = quiet.get(table[column]);
  quiet.set(table[column], false);
  if (skip) return [];

  const due = db()
    .select({ id: table.id })
    .from(table as PgTable)
    .where(lte(table[column], now()))
    .orderBy(table[column])
    .limit(limit)
    .for("no key update", { skipLocked: true });
  // A table with one row for each connection uses the connection's id as its own.
  const idle = sql<boolean | null>`${table.connectionId ?? table.id} in (
    select gone.id from ${connections} gone where gone.disconnected_at is not null)`;
  const [soon, later] = [repeat, HOUR].map((wait) => fromNow(wait).toISOString());
  const taken = await db()
    .update(table as PgTable)
    .set({ [column]: sql`case when ${idle} then ${later}::timestamptz else ${soon}::timestamptz end` })
    .where(inArray(table.id, due))
    .returning({ id: sql<string>`${table.id}`, idle });
  return taken.flatMap(({ id, idle }) => (idle ? [] : { id }));
}
