import { and, eq, getTableColumns, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Batch, batches } from "@/db/schema/batches";
import { parseInput } from "@/lib/base/input/parse";
import { BATCH_STATUSES } from "@/lib/base/types/batches";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains, equals } from "@/lib/platform/lists/conditions";
import { listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { totalsByStatus } from "@/lib/platform/lists/totals";
import { BATCH_STATUS_LABELS } from "./words";

const schema = listFilters.extend({ status: statusFilter(BATCH_STATUSES) });

/** `failures` is worked out only for a finished batch, and `partlyPaid` for a cancelled one. */
export type ListedBatch = Batch & { failures: boolean; partlyPaid: boolean };

const hasRow = (test: SQL) => sql`exists (
  select from batch_rows line
  left join payouts on payouts.id = line.movement_id
  left join refunds on refunds.id = line.movement_id
  where line.batch_id = batches.id and (${test}))`;
const outcome = sql`coalesce(payouts.status, refunds.status)`;
const failures = sql<boolean>`batches.status = 'finished' and ${hasRow(sql`line.state = 'refused' or ${outcome} in ('failed', 'reversed')`)}`;
const partlyPaid = sql<boolean>`batches.status = 'cancelled' and ${hasRow(sql`${outcome} = 'succeeded'`)}`;

export async function listBatches(ctx: Context, input: unknown): Promise<Page<ListedBatch>> {
  authorize(ctx, "payouts.read");
  const filters = parseInput(schema, input);
  const searched = filters.q
    ? or(eq(batches.id, filters.q), contains([batches.name, batches.amount], filters.q))
    : undefined;
  return paginate(ctx, {
    table: batches,
    query: db()
      .select({ ...getTableColumns(batches), failures, partlyPaid })
      .from(batches),
    filters,
    totals: totalsByStatus(batches, BATCH_STATUS_LABELS),
    where: and(equals(batches.status, filters.status), searched),
  });
}
