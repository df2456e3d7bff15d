import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { debitOrders, type SoftySync, softyClients, softySyncs } from "@/db/schema/softycomp";
import type { Context } from "@/lib/access/context";
import { type ConnectionView, listConnections } from "@/lib/connections/get";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";

export interface SoftyConnectionDetail {
  connection: ConnectionView;
  sync: SoftySync;
  clients: number;
  debitOrders: number;
  activity: Activity;
}

/** Null unless it is one of the caller's connections to Softy Comp. */
export async function findSoftyConnection(ctx: Context, id: string): Promise<SoftyConnectionDetail | null> {
  const connection = (await listConnections(ctx)).find((view) => view.id === id && view.provider === "softycomp");
  if (!connection) return null;
  const [syncs, clients, orders, activity] = await Promise.all([
    db().select().from(softySyncs).where(eq(softySyncs.id, id)),
    db().$count(softyClients, and(eq(softyClients.connectionId, id), isNotNull(softyClients.providerId))),
    db().$count(debitOrders, and(eq(debitOrders.connectionId, id), isNotNull(debitOrders.providerId))),
    activityOf(ctx, id),
  ]);
  return { connection, sync: found(syncs, "connection"), clients, debitOrders: orders, activity };
}
