import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Batch, type BatchRow, batchRows } from "@/db/schema/batches";
import type { BankId } from "@/lib/base/banks";
import { AppError } from "@/lib/base/errors";
import { derivedId } from "@/lib/base/nonces";
import type { RefundReason } from "@/lib/base/types/movements";
import { tellFeatures } from "@/lib/engine/status/change";
import { queueMovement } from "@/lib/engine/status/queue";
import type { Movement } from "@/lib/engine/status/tables";
import { lockMovement, MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { draftPayout } from "@/lib/movements/payouts/draft";
import { draftRefund } from "@/lib/movements/refunds/draft";
import type { Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { originOf } from "./load";
import { whyMisread } from "./misread";
import { nothingPaid } from "./movements";
import { requireSamePayee } from "./payees";
import { linkFailure, raiseRefused } from "./replace";
import { accountNumberOf } from "./row";

/** Turns a row of a locked batch into its payout or refund. Both commit together, so a crash leaves both or neither. */
export async function makeBatchRow(tx: Transaction, ctx: Context, batch: Batch, row: BatchRow): Promise<void> {
  if (await linkIfMade(tx, batch, row)) return;
  const itself = isRow(row);
  try {
    await tx.transaction(async (step) => {
      // Before its payment, as every change of status locks them.
      if (row.replaces) await lockMovement(step, row.replaces);
      if (row.replaces && (await step.$count(batchRows, and(itself, nothingPaid(batch)))) === 0) {
        throw new AppError(
          "conflict",
          "An earlier attempt is no longer a certain failure, so this was not sent again.",
        );
      }
      const misread = await whyMisread(step, batch);
      if (misread) throw new AppError("conflict", misread);
      await requireSamePayee(step, row);
      const movement = await draftMovement(step, ctx, await movementIdOf(step, batch, row), row);
      await queueMovement(step, ctx, movement);
      await tellFeatures(step, movement, ctx);
      await step.update(batchRows).set({ state: "made", movementId: movement.id }).where(itself);
      await linkFailure(step, batch, row, movement.id);
    });
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    await tx
      .update(batchRows)
      .set({ state: "refused", errors: [error.message] })
      .where(itself);
    const summary = `Row ${row.line} could not be sent`;
    await recordEvent(tx, ctx, { subjectId: batch.id, type: "batch.row_refused", summary, detail: error.message });
    await raiseRefused(tx, batch);
  }
}

const isRow = ({ batchId, line }: BatchRow) => and(eq(batchRows.batchId, batchId), eq(batchRows.line, line));

/** Each attempt at a line of a file has one id, whichever retry of the batch makes it. */
async function movementIdOf(tx: Transaction, batch: Batch, row: BatchRow): Promise<string> {
  const { first } = await originOf(tx, batch);
  return derivedId(batch.kind, first.id, row.line, row.attempts.length);
}

/** Joins a row to its payout or refund, if that was made before a restore and has been read back since. */
export async function linkIfMade(tx: Transaction, batch: Batch, row: BatchRow): Promise<boolean> {
  const movementId = await movementIdOf(tx, batch, row);
  const table = MOVEMENT_TABLES[batch.kind];
  if ((await tx.$count(table, ownedRow(table, batch, movementId))) === 0) return false;
  await tx.update(batchRows).set({ state: "made", movementId }).where(isRow(row));
  await linkFailure(tx, batch, row, movementId);
  return true;
}

function draftMovement(tx: Transaction, ctx: Context, id: string, row: BatchRow): Promise<Movement> {
  const order = { amount: row.amount ?? 0, reference: row.reference, clearing: "default" } as const;
  if (row.paymentId) {
    return draftRefund(tx, ctx, id, {
      ...order,
      paymentId: row.paymentId,
      reason: row.reason as RefundReason,
      // Where the preview showed no debt, none is forgiven.
      debtStands: row.debtStands ?? true,
    });
  }
  const accountNumber = accountNumberOf(row);
  return draftPayout(tx, ctx, id, {
    ...order,
    connectionId: row.connectionId ?? undefined,
    beneficiary: { name: row.name, bank: row.bank as BankId, accountNumber },
    save: false,
  });
}
