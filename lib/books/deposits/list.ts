import { and, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { type Deposit, deposits } from "@/db/schema/deposits";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals, movementConditions } from "@/lib/platform/lists/conditions";
import { idFilter, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

const schema = movementFilters.omit({ status: true }).extend({ settlement: idFilter });

export async function listDeposits(ctx: Context, input: unknown): Promise<Page<Deposit>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: deposits,
    query: db().select().from(deposits),
    filters,
    totals: { parts: { received: deposits.amount }, currency: deposits.currency },
    where: and(
      equals(deposits.settlementId, filters.settlement),
      // A deposit has no status, and no filter asks for one.
      movementConditions({ ...getTableColumns(deposits), status: deposits.method }, filters, []),
    ),
  });
}
