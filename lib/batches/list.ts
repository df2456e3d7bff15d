import { and, eq, getTableColumns, or, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Batch, batches } from "@/db/schema/batches";
import { authorize, type Context } from "@/lib/access/context";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { BATCH_STATUSES } from "./types";

const schema = listFilters.extend({ status: optional(z.enum(BATCH_STATUSES, "That is not a status.")) });

/** `failures` is worked out only for a finished batch. */
export type ListedBatch = Batch & { failures: boolean };

const failures = sql<boolean>`batches.status = 'finished' and exists (
  select from batch_rows line
  left join payouts on payouts.id = line.movement_id
  left join refunds on refunds.id = line.movement_id
  where line.batch_id = batches.id
    and (line.state = 'refused' or coalesce(payouts.status, refunds.status) in ('failed', 'reversed')))`;

export async function listBatches(ctx: Context, input: unknown): Promise<Page<ListedBatch>> {
  authorize(ctx, "payouts.read");
  const filters = parseInput(schema, input);
  const searched = filters.q ? or(eq(batches.id, filters.q), contains([batches.name], filters.q)) : undefined;
  return paginate(ctx, {
    table: batches,
    query: db()
      .select({ ...getTableColumns(batches), failures })
      .from(batches),
    filters,
    where: and(equals(batches.status, filters.status), searched),
  });
}
