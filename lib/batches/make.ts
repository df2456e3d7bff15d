import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Batch, type BatchRow, batchRows } from "@/db/schema/batches";
import type { Context } from "@/lib/access/context";
import { raiseAttention } from "@/lib/attention/items";
import type { BankId } from "@/lib/banks";
import { AppError } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { newId } from "@/lib/ids";
import { draftPayout } from "@/lib/payouts/draft";
import { draftRefund } from "@/lib/refunds/draft";
import type { RefundReason } from "@/lib/refunds/rules";
import { queueMovement } from "@/lib/status/queue";
import type { Movement } from "@/lib/status/tables";
import { nothingPaid } from "./movements";
import { requireSamePayee } from "./payees";
import { accountNumberOf } from "./row";

/** Turns a row of a locked batch into its payout or refund. Both commit together, so a crash leaves both or neither. */
export async function makeBatchRow(tx: Transaction, ctx: Context, batch: Batch, row: BatchRow): Promise<void> {
  const itself = and(eq(batchRows.batchId, batch.id), eq(batchRows.line, row.line));
  try {
    await tx.transaction(async (step) => {
      if (row.attempts.length > 0 && (await step.$count(batchRows, and(itself, nothingPaid(batch)))) === 0) {
        throw new AppError(
          "conflict",
          "An earlier attempt is no longer a certain failure, so this was not sent again.",
        );
      }
      await requireSamePayee(step, row);
      const movement = await draftMovement(step, ctx, row);
      await queueMovement(step, ctx, movement);
      await step.update(batchRows).set({ state: "made", movementId: movement.id }).where(itself);
    });
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    await tx
      .update(batchRows)
      .set({ state: "refused", errors: [error.message] })
      .where(itself);
    const summary = `Row ${row.line} could not be sent`;
    await recordEvent(tx, ctx, { subjectId: batch.id, type: "batch.row_refused", summary, detail: error.message });
    await raiseAttention(tx, batch, {
      kind: "failed",
      title: "A batch has rows that could not be sent",
      advice: "Something changed after the preview. Open the batch: its Failed tab says why.",
    });
  }
}

function draftMovement(tx: Transaction, ctx: Context, row: BatchRow): Promise<Movement> {
  const order = { amount: row.amount ?? 0, reference: row.reference, clearing: "default" } as const;
  if (row.paymentId) {
    return draftRefund(tx, ctx, newId("refund"), {
      ...order,
      paymentId: row.paymentId,
      reason: row.reason as RefundReason,
    });
  }
  const accountNumber = accountNumberOf(row);
  return draftPayout(tx, ctx, newId("payout"), {
    ...order,
    connectionId: row.connectionId ?? undefined,
    beneficiary: { name: row.name, bank: row.bank as BankId, accountNumber },
    save: false,
  });
}
