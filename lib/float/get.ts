import { and, count, eq, sql } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { authorize, type Context } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";

const LISTED = 6;

export interface PausedMovement {
  id: string;
  amount: number;
  reference: string;
}

export interface Float {
  connectionId: string;
  connectionName: string;
  balance: number | null;
  checkedAt: Date | null;
  /** Refunds and payouts that wait for funds. Stitch pays them in order, so the first holds up the rest. */
  paused: { count: number; total: number; oldest: PausedMovement[] };
}

export async function getFloats(ctx: Context): Promise<Float[]> {
  authorize(ctx, "payouts.read");
  const floats = await db()
    .select({
      connectionId: connections.id,
      connectionName: connections.name,
      balance: connections.floatBalance,
      checkedAt: connections.floatCheckedAt,
      scopes: connections.scopes,
    })
    .from(connections)
    .where(ownedBy(connections, ctx))
    .orderBy(connections.createdAt);
  const all = await Promise.all(
    floats.map(async (float) => ({ ...float, paused: await pausedOn(ctx, float.connectionId) })),
  );
  // Without the scope there is no balance to show, but refunds can still be waiting for one.
  return all.filter(({ scopes, paused }) => scopes.includes("client_disbursement") || paused.count > 0);
}

async function pausedOn(ctx: Context, connectionId: string): Promise<Float["paused"]> {
  const pausedIn = (table: typeof payouts | typeof refunds) =>
    db()
      .select({ id: table.id, amount: table.amount, reference: table.reference, createdAt: table.createdAt })
      .from(table)
      .where(and(ownedBy(table, ctx), eq(table.status, "paused"), eq(table.connectionId, connectionId)));
  const queue = unionAll(pausedIn(payouts), pausedIn(refunds)).as("queue");

  const oldest = await db()
    .select({
      id: queue.id,
      amount: queue.amount,
      reference: queue.reference,
      count: sql`${count()} over ()`.mapWith(Number),
      total: sql`sum(${queue.amount}) over ()`.mapWith(Number),
    })
    .from(queue)
    .orderBy(queue.createdAt)
    .limit(LISTED);
  return { count: oldest[0]?.count ?? 0, total: oldest[0]?.total ?? 0, oldest };
}
