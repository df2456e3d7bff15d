import { and, eq, getTableColumns, or } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Delivery, deliveries, endpoints, type PublicEventRow, publicEvents } from "@/db/schema/endpoints";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { kindOf } from "@/lib/ids";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { idFilter, listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import type { EndpointStatus } from "./types";
import { DELIVERY_STATUSES } from "./types";

const schema = listFilters.extend({
  status: optional(z.enum(DELIVERY_STATUSES, "That is not a status.")),
  /** An endpoint, or an event's object. */
  about: idFilter,
});

export type DeliveryRow = Delivery & { event: PublicEventRow; endpointName: string; endpointStatus: EndpointStatus };

function joined() {
  return db()
    .select({
      ...getTableColumns(deliveries),
      event: publicEvents,
      endpointName: endpoints.name,
      endpointStatus: endpoints.status,
    })
    .from(deliveries)
    .innerJoin(publicEvents, eq(publicEvents.id, deliveries.eventId))
    .innerJoin(endpoints, eq(endpoints.id, deliveries.endpointId));
}

export async function listDeliveries(ctx: Context, input: unknown): Promise<Page<DeliveryRow>> {
  authorize(ctx, "endpoints.read");
  const filters = parseInput(schema, input);
  const { q, about } = filters;
  return paginate(ctx, {
    table: deliveries,
    query: joined(),
    filters,
    where: and(
      equals(deliveries.status, filters.status),
      equals(about && kindOf(about) === "endpoint" ? deliveries.endpointId : publicEvents.objectId, about),
      or(
        contains([publicEvents.type], q),
        ...[deliveries.id, deliveries.eventId, publicEvents.objectId].map((column) => equals(column, q)),
      ),
    ),
  });
}

export async function getDelivery(ctx: Context, id: string): Promise<DeliveryRow> {
  authorize(ctx, "endpoints.read");
  return found(await joined().where(ownedRow(deliveries, ctx, id)), "delivery");
}
