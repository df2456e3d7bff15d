import { and, eq, getTableColumns, inArray, notInArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Batch, type BatchRow, batchRows } from "@/db/schema/batches";
import { parseInput } from "@/lib/base/input/parse";
import { ROW_TABS, type RowTab } from "@/lib/base/types/batches";
import type { Status } from "@/lib/base/types/movements";
import { lastRetries, type Retry } from "@/lib/engine/status/retries";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { explainStatus } from "@/lib/engine/status/words";
import { authorize, type Context } from "@/lib/platform/access/context";
import { fromCursor, lineCursors, pageOfLines } from "@/lib/platform/imports/lines";
import type { Page } from "@/lib/platform/lists/paginate";
import { findBatch } from "./load";
import { DOUBT_NOTES } from "./words";

const schema = lineCursors.extend({ tab: z.enum(ROW_TABS).optional().catch(undefined) });

export type ShownRow = Omit<BatchRow, "sealedAccountNumber"> & {
  /** Of its payout or refund, once it has one. */
  status: Status | null;
  advice: string | null;
  /** The last attempt that has taken its place. */
  retry: Retry | null;
};

/** A page of a batch's rows, in the file's order. */
export async function listBatchRows(ctx: Context, id: string, input: unknown): Promise<Page<ShownRow>> {
  authorize(ctx, "payouts.read");
  const filters = parseInput(schema, input);
  const batch = await findBatch(db(), ctx, id);
  return pageOfLines(filters, (limit) => selectBatchRows(batch, filters, limit));
}

export async function selectBatchRows(
  batch: Batch,
  { tab, ...cursors }: z.output<typeof schema>,
  limit: number,
): Promise<ShownRow[]> {
  const table = MOVEMENT_TABLES[batch.kind];
  const { sealedAccountNumber: _sealed, ...columns } = getTableColumns(batchRows);
  const tabs: Record<RowTab, SQL | undefined> = {
    errors: eq(batchRows.state, "invalid"),
    warnings: and(sql`cardinality(${batchRows.warnings}) > 0`, notInArray(batchRows.state, ["invalid", "left_out"])),
    left_out: eq(batchRows.state, "left_out"),
    succeeded: eq(table.status, "succeeded"),
    paused: eq(table.status, "paused"),
    reversed: eq(table.status, "reversed"),
    cancelled: or(eq(batchRows.state, "cancelled"), inArray(table.status, ["cancelled", "expired", "rejected"])),
    failed: or(eq(batchRows.state, "refused"), eq(table.status, "failed")),
  };
  const { where, order } = fromCursor(batchRows.line, cursors);
  const rows = await db()
    .select({
      ...columns,
      status: table.status,
      statusReason: table.statusReason,
      statusDetail: table.statusDetail,
      retryId: table.retryId,
    })
    .from(batchRows)
    .leftJoin(table, eq(table.id, batchRows.movementId))
    .where(and(eq(batchRows.batchId, batch.id), tab && tabs[tab], where))
    .orderBy(order)
    .limit(limit);
  const retries = await lastRetries(
    db(),
    rows.flatMap(({ retryId }) => retryId ?? []),
  );
  return rows.map(({ status, statusReason, statusDetail, retryId, ...row }) => {
    const troubled = status === "failed" || status === "reversed" || status === "paused";
    const doubts = row.state === "left_out" ? row.doubts.map((doubt) => DOUBT_NOTES[doubt]).join(" ") : null;
    return {
      ...row,
      status,
      advice: troubled ? explainStatus(batch.kind, { status, statusReason, statusDetail, retryId }) : doubts,
      retry: retries.get(retryId ?? "") ?? null,
    };
  });
}
