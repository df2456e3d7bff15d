import { eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { type LineRule, lineRules } from "@/db/schema/line-rules";
import { parseInput } from "@/lib/base/input/parse";
import { stitchConnections } from "@/lib/parties/stitch/connection";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains } from "@/lib/platform/lists/conditions";
import { listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

export type ListedRule = LineRule & { connectionName: string | null };

export async function listRules(ctx: Context, input: unknown): Promise<Page<ListedRule>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: lineRules,
    query: db()
      .select({ ...getTableColumns(lineRules), connectionName: connections.name })
      .from(lineRules)
      .leftJoin(connections, eq(connections.id, lineRules.connectionId)),
    filters,
    where: contains([lineRules.words], filters.q),
  });
}

/** The names of the connections whose float a line can be booked to, by id. */
export async function listFloats(ctx: Context): Promise<Record<string, string>> {
  authorize(ctx, "reconciliation.write");
  return Object.fromEntries((await stitchConnections(db(), ctx)).map(({ id, name }) => [id, name]));
}
