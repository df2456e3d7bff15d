import { inArray, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { lineRules } from "@/db/schema/line-rules";
import { bankLines } from "@/db/schema/statements";
import { AppError } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { lockLines } from "@/lib/books/lines/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { saveExplanation } from "./book";
import { explanationInput } from "./input";
import { planOf } from "./plan";
import { BOOKINGS } from "./rules";
import { type Rule, waitingFor } from "./waiting";

/** Explains all the lines or none, and may make a rule of it. The same request twice changes nothing. */
export async function explainLines(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const request = parseInput(explanationInput, input);
  return db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const { explanation, rule, lines } = await planOf(tx, ctx, request);
    const which = request.id ? "This line" : "One of these lines";
    if (lines.decided[0])
      throw new AppError("conflict", `${which} has been ${lines.decided[0].status} already, so nothing was changed.`);
    if (lines.doubtful[0])
      throw new AppError("conflict", `${which} could now be matched to something, so nothing was changed.`);

    await saveExplanation(tx, ctx, lines.open, explanation);
    if (rule) {
      await saveRule(tx, ctx, rule);
      const waiting = await waitingFor(tx, ctx, rule, inArray(bankLines.id, request.waiting));
      await saveExplanation(tx, { ...ctx, actor: PAYDESK }, waiting, rule);
    }
    return { id: request.id ?? request.ids?.[0] ?? "" };
  });
}

/** It takes the place of one with the same words and direction. */
async function saveRule(tx: Transaction, ctx: Context, rule: Rule): Promise<void> {
  const { organizationId, mode, direction, words, meaning, connectionId } = lineRules;
  const [saved] = await tx
    .insert(lineRules)
    .values({ ...newRow("rule", ctx), ...rule })
    .onConflictDoUpdate({
      target: [organizationId, mode, direction, words],
      set: rule,
      setWhere: sql`(${meaning}, ${connectionId}) is distinct from (excluded.meaning, excluded.connection_id)`,
    })
    .returning();
  if (!saved) return;
  // Its words may be somebody's name, so the log does not have them.
  await recordEvent(tx, ctx, {
    subjectId: saved.id,
    type: "rule.saved",
    summary: "A rule for bank lines was saved",
    detail: `${BOOKINGS[rule.meaning].label}.`,
  });
}
