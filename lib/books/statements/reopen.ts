import { db } from "@/db/client";
import { removeExplanation } from "@/lib/books/explanations/remove";
import { lockLines, ownLine } from "@/lib/books/lines/load";
import { unmatchLines } from "@/lib/books/matches/undo";
import { authorize, type Context } from "@/lib/platform/access/context";

/** Takes back a match or an explanation. Paydesk does not match or explain that line by itself again. */
export async function reopenLine(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const line = await ownLine(tx, ctx, id);
    await (line.status === "explained" ? removeExplanation(tx, ctx, line) : unmatchLines(tx, ctx, [line]));
  });
}
