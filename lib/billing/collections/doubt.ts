import { and, eq, isNotNull, or } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { type Payment, payments } from "@/db/schema/payments";
import { runLines, runs } from "@/db/schema/runs";
import type { Actor } from "@/lib/base/types/access";
import { recordOn, tellFeatures } from "@/lib/engine/status/change";
import { lockOwnedPayment } from "@/lib/movements/payments/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { resolveAttention } from "@/lib/platform/attention/items";
import { updateRow } from "@/lib/platform/rows";
import { isInDoubt, NOT_COLLECTED } from "./rules";

/** Whether a queued collection came back from a run whose file Stitch has, or may have. Only its own nonce is safe to send. */
export async function mayBeAtStitch(tx: Transaction, payment: Payment): Promise<boolean> {
  if (payment.method !== "debicheck") return false;
  const left = await tx
    .select({ id: runs.id })
    .from(runLines)
    .innerJoin(runs, eq(runs.id, runLines.runId))
    .leftJoin(instructions, eq(instructions.subjectId, runs.id))
    .where(
      and(eq(runLines.paymentId, payment.id), or(isNotNull(runs.handedOverAt), isNotNull(instructions.uncertainAt))),
    )
    .limit(1);
  return left.length > 0;
}

/** Records someone's word that Stitch did not collect these locked attempts. A later file or poll still overrules it. */
export async function settleDoubts(tx: Transaction, attempts: Payment[], actor: Actor): Promise<void> {
  for (const attempt of attempts.filter(isInDoubt)) {
    await updateRow(tx, payments, attempt.id, { statusReason: NOT_COLLECTED });
    await tellFeatures(tx, { ...attempt, statusReason: NOT_COLLECTED }, { actor }, attempt);
    await resolveAttention(tx, attempt.id, ["conflict", "failed"]);
    const summary = "Said that Stitch did not collect it";
    await recordOn(tx, attempt, { actor }, { type: NOT_COLLECTED, summary });
  }
}

/** Frees the invoice of a collection in doubt, so that it can be paid in another way. Any other payment stays as it is. */
export async function confirmNotCollected(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "collections.write");
  await db().transaction(async (tx) => settleDoubts(tx, [await lockOwnedPayment(tx, ctx, id)], ctx.actor));
}
