import { and, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { type Batch, batchFiles, batchRows } from "@/db/schema/batches";
import { now } from "@/lib/base/clock";
import { counted } from "@/lib/base/counts";
import { AppError, invalidField } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { Actor } from "@/lib/base/types/access";
import { DOUBTS, TICKS } from "@/lib/base/types/batches";
import { admit } from "@/lib/engine/approvals/gate";
import type { Context } from "@/lib/platform/access/context";
import { takeTurn } from "@/lib/platform/idempotency/guard";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { applyTicks, earlierBatches, leftOutRows } from "./left-out";
import { lockToChange } from "./load";
import { whyMisread } from "./misread";
import { recheckDraft } from "./recheck";
import { changeBatch } from "./record";
import { takeOverFailures } from "./replace";
import { dayAhead } from "./review";
import { countWith, isTicked } from "./rules";
import { totalsOf } from "./store";
import { describeDoubt, describeEarlier } from "./words";

const ALL_WRONG = "Every row has an error. Correct the file, and upload it again.";
const ALL_LEFT_OUT = "Every row is left out, so there is nothing to send.";

const ticked = z.union([z.boolean(), z.stringbool()]).default(false);

const schema = z.object({
  id: line("a batch's id", 40),
  version: line("the version that was previewed", 40),
  skipErrors: ticked,
  payEarly: ticked,
  payAgain: ticked,
  payRepeated: ticked,
  payClosed: ticked,
});

/** Sends exactly what was previewed, or asks for its approval. A second click changes nothing. */
export async function confirmBatch(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { id, version, ...input } = parseInput(schema, raw);
  // Returned and not thrown, so that the refreshed preview commits.
  const news = await db().transaction(async (tx): Promise<string | null> => {
    const batch = await lockToChange(tx, ctx, id);
    if (batch.version !== version)
      throw new AppError(
        "changed",
        "This batch changed after you previewed it, so your confirmation was refused. Check it again.",
      );
    if (batch.status === "cancelled" || batch.status === "rejected")
      throw new AppError("conflict", `This batch was ${batch.status}.`);
    if (batch.status !== "draft") return null;
    const problem = batch.problems[0] ?? (await whyMisread(tx, batch));
    if (problem) throw new AppError("conflict", `Nothing can be sent from this file. ${problem}`);

    // Confirmations take turns, so the second of two people with the same file sees the first one's batch.
    // Single payouts and refunds take the same turn.
    await takeTurn(tx, ctx, batch.kind);
    const news = await recheckDraft(tx, batch);
    if (news) return news;

    const ticks = DOUBTS.filter((doubt) => input[TICKS[doubt]]);
    const doubtful = await leftOutRows(tx, batch);
    await applyTicks(tx, batch, ticks);
    const totals = await totalsOf(tx, batch);
    if (totals.count === 0) throw new AppError("conflict", doubtful.length > 0 ? ALL_LEFT_OUT : ALL_WRONG);
    if (batch.errorCount > 0 && !input.skipErrors)
      throw invalidField("skipErrors", "Tick this to send the other rows, or correct the file and upload it again.");

    const early = dayAhead(ctx, batch);
    if (early && !input.payEarly)
      throw invalidField("payEarly", `Tick this to pay now, or send this file on ${formatLongDay(early)}.`);

    const added = doubtful.filter((group) => isTicked(group, ticks));
    const knowing = DOUBTS.flatMap((doubt) => {
      const rows = countWith(added, doubt);
      return rows > 0 ? `It knowingly sends ${describeDoubt(doubt, rows)}.` : [];
    });
    if (early) knowing.push(`It knowingly pays before its action date, ${formatLongDay(early)}.`);
    const again = countWith(added, "paid") > 0;
    // A file that is paid again is a new period's, and leaves the last one's failures owed.
    if (again && !batch.retryOf)
      await tx
        .update(batchRows)
        .set({ replaces: null })
        .where(and(eq(batchRows.batchId, id), isNotNull(batchRows.replaces)));
    await takeOverFailures(tx, batch);
    const earlier = again ? await earlierBatches(tx, ctx, batch) : [];

    const what = counted(totals.count, batch.kind);
    const warnings = [
      ...knowing,
      ...earlier.map(describeEarlier),
      ...(batch.errorCount > 0 ? [`It leaves out ${counted(batch.errorCount, "row")} with errors.`] : []),
      ...(totals.warningCount > 0 ? [`It has ${counted(totals.warningCount, "row")} with warnings.`] : []),
    ];
    await tx.delete(batchFiles).where(eq(batchFiles.batchId, id));
    await changeBatch(
      tx,
      batch,
      ctx.actor,
      { ...totals, status: "awaiting_approval", sender: ctx.actor, confirmedAt: now(), dueAt: null },
      {
        type: "confirmed",
        summary: `A batch of ${what} for ${formatMoney(totals.amount)} was confirmed`,
        detail: [...knowing, ...earlier.map((other) => `It repeats rows of ${other.id}.`)].join(" ") || null,
      },
    );
    const request = { kind: batch.kind, subjectId: id, amount: totals.amount, fingerprint: version, warnings };
    if (await admit(tx, ctx, { ...request, summary: `Batch of ${what} (${batch.name})` }))
      await startBatch(tx, batch, ctx.actor);
    return null;
  });
  if (news) throw new AppError("changed", `Nothing was sent. ${news}`);
  return { id };
}

export async function startBatch(tx: Transaction, batch: Batch, actor: Actor): Promise<void> {
  await changeBatch(
    tx,
    batch,
    actor,
    { status: "sending", dueAt: now() },
    { type: "started", summary: "The batch began to be sent" },
  );
  await enqueue(tx, "advance_batch", [batch.id]);
}
