import type { SQL } from "drizzle-orm";
import { and, eq, getTableColumns, gt, lte } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type LinkRequest, linkRequests } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { idFilter } from "@/lib/lists/typed-filters";
import type { LinkStanding } from "./rules";
import { LINK_STANDINGS } from "./rules";

export type LinkRow = LinkRequest & { customerName: string };

export function selectLinks() {
  return db()
    .select({ ...getTableColumns(linkRequests), customerName: customers.name })
    .from(linkRequests)
    .innerJoin(customers, eq(customers.id, linkRequests.customerId));
}

const schema = listFilters.extend({
  status: optional(z.enum(LINK_STANDINGS, "That is not a status.")),
  customer: idFilter,
});

function hasStanding(standing: LinkStanding): SQL | undefined {
  const { state, expiresAt } = linkRequests;
  if (standing === "expired") return and(eq(state, "open"), lte(expiresAt, now()));
  return and(eq(state, standing), standing === "open" ? gt(expiresAt, now()) : undefined);
}

export async function listLinks(ctx: Context, input: unknown): Promise<Page<LinkRow>> {
  authorize(ctx, "accounts.link");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: linkRequests,
    query: selectLinks(),
    filters,
    where: and(
      filters.status && hasStanding(filters.status),
      equals(linkRequests.customerId, filters.customer),
      contains([customers.name, customers.email, linkRequests.id], filters.q),
    ),
  });
}
