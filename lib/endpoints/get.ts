import { and, desc, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { deliveries, type Endpoint, endpoints } from "@/db/schema/endpoints";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { ownedBy, ownedRow } from "@/lib/access/owned";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import type { Activity } from "@/lib/events/activity";
import { activityOf } from "@/lib/events/activity";
import { undelivered } from "./replay";

const { id, createdAt, name, url, eventTypes, status, failingSince, oldSecretUntil } = endpoints;
const SHOWN = { id, createdAt, name, url, eventTypes, status, failingSince, oldSecretUntil };

export type EndpointRow = Pick<Endpoint, keyof typeof SHOWN>;

export async function listEndpoints(ctx: Context): Promise<EndpointRow[]> {
  authorize(ctx, "endpoints.read");
  return db()
    .select(SHOWN)
    .from(endpoints)
    .where(and(ownedBy(endpoints, ctx), ne(status, "deleted")))
    .orderBy(desc(createdAt));
}

export async function getEndpoint(
  ctx: Context,
  endpointId: string,
): Promise<{ endpoint: EndpointRow; failed: number; activity: Activity }> {
  authorize(ctx, "endpoints.read");
  const endpoint = found(
    await db()
      .select(SHOWN)
      .from(endpoints)
      .where(ownedRow(endpoints, ctx, endpointId)),
    "endpoint",
  );
  const [failed, activity] = await Promise.all([
    db().$count(deliveries, undelivered(endpointId)),
    activityOf(ctx, endpointId),
  ]);
  const overlapping = endpoint.oldSecretUntil !== null && endpoint.oldSecretUntil > now();
  return { endpoint: overlapping ? endpoint : { ...endpoint, oldSecretUntil: null }, failed, activity };
}
