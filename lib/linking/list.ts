import { eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type LinkRequest, linkRequests } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/access/context";
import { parseInput } from "@/lib/input/parse";
import { contains } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

export type LinkRow = LinkRequest & { customerName: string };

export function selectLinks() {
  return db()
    .select({ ...getTableColumns(linkRequests), customerName: customers.name })
    .from(linkRequests)
    .innerJoin(customers, eq(customers.id, linkRequests.customerId));
}

export async function listLinks(ctx: Context, input: unknown): Promise<Page<LinkRow>> {
  authorize(ctx, "accounts.link");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: linkRequests,
    query: selectLinks(),
    filters,
    where: contains([customers.name, customers.email, linkRequests.id], filters.q),
  });
}
