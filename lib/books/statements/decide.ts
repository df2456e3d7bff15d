import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { lockLines, ownLine } from "@/lib/books/lines/load";
import { maskAccounts } from "@/lib/books/lines/text";
import { unmatchLines } from "@/lib/books/matches/undo";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";

const lineId = line("a line's id", 40);
const explanationInput = z.object({ id: lineId, explanation: line("what this line is", 200) });

/** What a person decides about a line. The same decision twice changes nothing. */
function decide(
  ctx: Context,
  id: string,
  change: (tx: Transaction, row: BankLine) => Promise<void>,
): Promise<{ id: string }> {
  return db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    await change(tx, await ownLine(tx, ctx, id));
    return { id };
  });
}

function requireUnmatched(row: BankLine): void {
  if (row.status !== "unmatched")
    throw new AppError("conflict", `This line has been ${row.status} already. Reload the page to see how.`);
}

export async function explainLine(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const { id, ...request } = parseInput(explanationInput, input);
  const explanation = maskAccounts(request.explanation);
  return decide(ctx, id, async (tx, row) => {
    if (row.explanation === explanation) return;
    requireUnmatched(row);
    await updateRow(tx, bankLines, id, { status: "explained", explanation, byHand: true });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "line.explained",
      summary: "A bank statement line was explained",
    });
  });
}

/** Takes back a match or an explanation. Paydesk does not match that line by itself again. */
export async function reopenLine(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await decide(ctx, id, async (tx, row) => {
    if (row.status !== "explained") return unmatchLines(tx, ctx, [row]);
    await updateRow(tx, bankLines, id, { status: "unmatched", explanation: null, byHand: true });
    await recordEvent(tx, ctx, { subjectId: id, type: "line.reopened", summary: "A line's explanation was removed" });
  });
}
