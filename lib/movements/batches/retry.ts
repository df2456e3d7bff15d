import { z } from "zod";
import type { Transaction } from "@/db/client";
import { type Batch, type BatchRow, batchRows } from "@/db/schema/batches";
import type { BankId } from "@/lib/base/banks";
import { counted } from "@/lib/base/counts";
import { AppError } from "@/lib/base/errors";
import { idempotencyKey, line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { RefundReason } from "@/lib/base/types/movements";
import type { Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { insertDraftBatch } from "./draft";
import { lockToChange } from "./load";
import { retryableRows } from "./movements";
import { type Planner, payoutPlanner } from "./plan-payouts";
import { refundPlanner } from "./plan-refunds";
import { barChangedPayees } from "./recheck";
import { changeBatch } from "./record";
import { accountNumberOf } from "./row";
import { storeReading, totalsOf } from "./store";

const schema = z.object({ idempotencyKey, id: line("a batch's id", 40) });

/** Makes a new draft of the rows that certainly failed. Each row goes into one such draft at most. */
export async function retryBatch(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const input = parseInput(schema, raw);
  return createOnce(ctx, "batch", input, async (tx, id) => {
    const old = await lockToChange(tx, ctx, input.id);
    const failed = await tx.update(batchRows).set({ retriedIn: id }).where(retryableRows(old)).returning();
    if (failed.length === 0)
      throw new AppError("conflict", "This batch has no failed row that is still to be retried.");

    const name = old.retryOf ? old.name : `Retry of ${old.name}`;
    const batch = await insertDraftBatch(tx, ctx, {
      id,
      name,
      kind: old.kind,
      connectionId: old.connectionId,
      retryOf: old.id,
    });
    const stored = await copyRows(
      tx,
      batch,
      failed.toSorted((a, b) => a.line - b.line),
    );
    await barChangedPayees(tx, batch);
    const summary = `A retry of ${counted(failed.length, `failed ${old.kind}`)} was drafted`;
    await changeBatch(
      tx,
      batch,
      ctx.actor,
      { ...stored, ...(await totalsOf(tx, batch)) },
      { type: "created", summary },
    );
  });
}

/** The rows are checked again, as if they came from a file. */
function copyRows(tx: Transaction, batch: Batch, failed: BatchRow[]): Promise<Partial<Batch>> {
  const carried = new Map(
    failed.map(({ line, attempts, movementId, replaces, beneficiaryId }) => [
      line,
      {
        attempts: attempts.concat(movementId ?? []),
        replaces: movementId ?? replaces,
        ...(beneficiaryId ? { beneficiaryId } : {}),
      },
    ]),
  );
  function copy<Value>(plan: Planner<Value>, read: (row: BatchRow) => Value): Promise<Partial<Batch>> {
    const rows = failed.map((row) => ({ row: row.line, typed: { payment: row.name }, value: read(row) }));
    const reading = { rows, errors: [], warnings: [], layout: null };
    return storeReading(tx, batch, reading, plan, (number) => carried.get(number) ?? {});
  }
  if (batch.kind === "refund") {
    return copy(refundPlanner(tx, batch), ({ paymentId, amount, reason, reference, debtStands }) => ({
      payment: paymentId ?? "",
      amount: amount ?? 0,
      reason: reason as RefundReason,
      reference,
      debtStands,
    }));
  }
  return copy(payoutPlanner(tx, batch), (row) => ({
    name: row.name,
    bank: row.bank as BankId,
    accountNumber: accountNumberOf(row),
    amount: row.amount ?? 0,
    reference: row.reference,
  }));
}
