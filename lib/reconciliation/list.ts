import { eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { type Comparison, comparisons } from "@/db/schema/comparisons";
import { connections } from "@/db/schema/connections";
import { authorize, type Context } from "@/lib/access/context";
import { parseInput } from "@/lib/input/parse";
import { contains } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

export type ComparisonRow = Comparison & { connectionName: string };

export async function listComparisons(ctx: Context, input: unknown): Promise<Page<ComparisonRow>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: comparisons,
    query: db()
      .select({ ...getTableColumns(comparisons), connectionName: connections.name })
      .from(comparisons)
      .innerJoin(connections, eq(connections.id, comparisons.connectionId)),
    filters,
    where: contains([connections.name], filters.q),
  });
}
