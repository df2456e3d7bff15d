import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { lineRules } from "@/db/schema/line-rules";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { found } from "@/lib/base/errors";
import { ENTERED } from "@/lib/base/types/statements";
import type { By } from "@/lib/parties/debts/change";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { unbookExplanations } from "./book";

/** After a person has done this, nothing automatic touches the line again. The caller holds `lockLines`. */
export async function removeExplanation(tx: Transaction, ctx: By, line: BankLine): Promise<void> {
  await unbookExplanations(tx, ctx, [line]);
  const byHand = ctx.actor !== PAYDESK;
  // No statement vouches for one that was entered, so it goes with its explanation.
  if (line.format === ENTERED) await tx.delete(bankLines).where(eq(bankLines.id, line.id));
  else
    await updateRow(tx, bankLines, line.id, {
      status: "unmatched",
      meaning: null,
      connectionId: null,
      explanation: null,
      byHand,
    });
  await recordEvent(tx, ctx, {
    subjectId: line.id,
    type: "line.reopened",
    summary: "A line's explanation was removed",
  });
}

/** The lines that it has explained stay as they are. */
export async function removeRule(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    found(
      await tx
        .delete(lineRules)
        .where(ownedRow(lineRules, ctx, id))
        .returning(),
      "rule",
    );
    await recordEvent(tx, ctx, { subjectId: id, type: "rule.removed", summary: "A rule for bank lines was removed" });
  });
}
