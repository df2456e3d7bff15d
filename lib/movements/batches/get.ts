import { count, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Batch, batchRows } from "@/db/schema/batches";
import type { BatchProgress, EarlierBatch, LeftOut, RowOutcome, RowState } from "@/lib/base/types/batches";
import type { Status } from "@/lib/base/types/movements";
import { shortfallFinder } from "@/lib/engine/float/shortfall";
import type { FloatShortfall } from "@/lib/engine/float/words";
import { phaseOf } from "@/lib/engine/status/moves";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { authorize, type Context } from "@/lib/platform/access/context";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { earlierBatches, leftOutRows } from "./left-out";
import { findBatch } from "./load";
import { whyMisread } from "./misread";
import { retryableRows } from "./movements";
import { type Choice, reviewDraft } from "./review";
import { ROW_OUTCOME_LABELS } from "./words";

export interface BatchDetail {
  batch: Batch;
  progress: BatchProgress;
  retryable: number;
  earlier: EarlierBatch[];
  shortfalls: FloatShortfall[];
  leftOut: LeftOut[];
  /** Empty unless it is a draft. */
  choices: Choice[];
  activity: Activity;
}

export async function getBatch(ctx: Context, id: string): Promise<BatchDetail> {
  authorize(ctx, "payouts.read");
  const batch = await findBatch(db(), ctx, id);
  const draft = batch.status === "draft";
  const misread = draft && (await whyMisread(db(), batch));
  if (misread) batch.problems.unshift(misread);
  const [progress, retryable, leftOut, earlier, activity] = await Promise.all([
    progressOf(batch),
    draft ? 0 : db().$count(batchRows, retryableRows(batch)),
    leftOutRows(db(), batch),
    draft ? earlierBatches(db(), ctx, batch) : [],
    activityOf(ctx, id),
  ]);
  const choices = draft ? await reviewDraft(ctx, batch, leftOut) : [];
  // A cancelled batch wants no top-up, which would only pay what is being cancelled.
  const shortfalls =
    batch.status === "cancelled" && batch.kind === "payout"
      ? []
      : (choices[0]?.shortfalls ?? (await shortfallFinder(db(), ctx, [id]))(id));
  return { batch, progress, retryable, leftOut, earlier, choices, shortfalls, activity };
}

export async function getBatchProgress(ctx: Context, id: string): Promise<BatchProgress> {
  authorize(ctx, "payouts.read");
  return progressOf(await findBatch(db(), ctx, id));
}

/** Counted from the payouts or refunds themselves, so a late change of status shows. */
async function progressOf(batch: Batch): Promise<BatchProgress> {
  const table = MOVEMENT_TABLES[batch.kind];
  const groups = await db()
    .select({
      state: batchRows.state,
      status: table.status,
      rows: count(),
      amount: sql`sum(${batchRows.amount})`.mapWith(Number),
    })
    .from(batchRows)
    .leftJoin(table, eq(table.id, batchRows.movementId))
    .where(eq(batchRows.batchId, batch.id))
    .groupBy(batchRows.state, table.status);
  const progress = Object.fromEntries(
    Object.keys(ROW_OUTCOME_LABELS).map((outcome) => [outcome, { count: 0, amount: 0 }]),
  ) as BatchProgress;
  for (const { state, status, rows, amount } of groups) {
    if (state === "invalid" || state === "left_out") continue;
    const total = progress[outcomeOf(state, status)];
    total.count += rows;
    total.amount += amount;
  }
  return progress;
}

function outcomeOf(state: RowState, status: Status | null): RowOutcome {
  if (!status) return state === "waiting" || state === "cancelled" ? state : "failed";
  if (status === "succeeded" || status === "paused" || status === "reversed" || status === "failed") return status;
  return phaseOf(status) === "open" ? "open" : "cancelled";
}
