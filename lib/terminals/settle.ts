import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { terminalSales } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { resolveAttention } from "@/lib/attention/items";
import { AppError, found } from "@/lib/errors";
import { VOIDED } from "@/lib/holds/words";
import { kindOf } from "@/lib/ids";
import { line } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { closeInstruction } from "@/lib/instructions/close";
import { maskDigits } from "@/lib/secrets/mask";
import { changeStatus, recordOn } from "@/lib/status/change";
import type { Movement } from "@/lib/status/tables";
import { doubtOf } from "./doubt";
import { loadSale } from "./load";
import { BY_HAND, isOverdue } from "./rules";
import { standing } from "./standing";
import { QUESTIONS, type Question } from "./types";
import { openInstruction } from "./watch";

const schema = z.object({
  id: line("an id", 40),
  /** What the person was asked, so that a page that is out of date cannot answer something else. */
  question: z.enum(QUESTIONS),
  outcome: z.enum(["happened", "did_not_happen"], "Choose what happened."),
  evidence: line("how you know", 200),
});

/** Records what a person found out about a call with no result. A later webhook overrules them. */
export async function settleByHand(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "attention.resolve");
  const { id, question, outcome, evidence } = parseInput(schema, raw);
  const happened = outcome === "happened";
  const table = kindOf(id) === "refund" ? refunds : payments;

  await db().transaction(async (tx) => {
    const locked = await tx
      .select()
      .from(table)
      .where(ownedRow(table, ctx, id))
      .for("no key update");
    const row = found(locked, "payment or refund") as Movement;
    const { sale } = await loadSale(tx, ctx, "paymentId" in row ? row.paymentId : id);
    const doubt = await doubtOf(tx, row, sale.kind);
    if (doubt?.question !== question) {
      throw new AppError("conflict", `This ${question} is not waiting for a person. Close this to see how it stands.`);
    }
    // No terminal shows how a refund, a capture or a void ended, and this frees the money to be moved again.
    if (question !== sale.kind && !happened && !isOverdue(doubt.since)) {
      throw new AppError("conflict", "Stitch may still be working on it. Wait until five minutes after it was sent.");
    }

    const open = await openInstruction(tx, id);
    if (open) await closeInstruction(tx, open, "withdrawn");
    const summary = `Marked the ${question} as ${happened ? "made" : "not made"}`;
    await recordOn(tx, row, ctx, { type: "marked", summary, detail: maskDigits(evidence) });
    await conclude(tx, ctx, row, question, happened);
    await resolveAttention(tx, id, ["no_status", "failed"]);
  });
  return { id };
}

async function conclude(
  tx: Transaction,
  ctx: Context,
  row: Movement,
  question: Question,
  happened: boolean,
): Promise<unknown> {
  if (!happened && (question === "capture" || question === "void")) {
    await tx.update(terminalSales).set({ denied: question }).where(eq(terminalSales.id, row.id));
    // `captureAmount` stays, for a webhook that proves them wrong.
    return tx.update(payments).set({ closing: null }).where(eq(payments.id, row.id));
  }
  if (question === "void") {
    return changeStatus(tx, row, standing(row.status === "succeeded" ? "reversed" : "cancelled", VOIDED), ctx);
  }
  // A denial of an earlier capture says nothing of this one.
  if (question === "capture") await tx.update(terminalSales).set({ denied: null }).where(eq(terminalSales.id, row.id));
  const success = question === "preauthorization" ? "authorized" : "succeeded";
  const captured = ("captureAmount" in row && row.captureAmount) || undefined;
  return changeStatus(tx, row, { ...standing(happened ? success : "failed", BY_HAND), captured }, ctx);
}
