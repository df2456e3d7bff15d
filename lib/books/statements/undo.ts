import { and, eq, ne, notExists } from "drizzle-orm";
import { db } from "@/db/client";
import { bankLines, bankStatements, statementEntries } from "@/db/schema/statements";
import { counted } from "@/lib/base/counts";
import { found } from "@/lib/base/errors";
import { ENTERED } from "@/lib/base/types/statements";
import { unbookExplanations } from "@/lib/books/explanations/book";
import { lockLines } from "@/lib/books/lines/load";
import { matchLines } from "@/lib/books/matches/automatic";
import { unmatchLines } from "@/lib/books/matches/undo";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy, ownedRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";

/** Removes an import, and those of its lines that no other import holds, with their matches and explanations. */
export async function undoStatement(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    found(
      await tx
        .delete(bankStatements)
        .where(ownedRow(bankStatements, ctx, id))
        .returning(),
      "statement",
    );
    const holders = tx.select().from(statementEntries).where(eq(statementEntries.lineId, bankLines.id));
    const unheld = and(ownedBy(bankLines, ctx), ne(bankLines.format, ENTERED), notExists(holders));
    const decided = await tx
      .select()
      .from(bankLines)
      .where(and(unheld, ne(bankLines.status, "unmatched")));
    await unmatchLines(tx, ctx, decided, "The import of a line of its match was undone.");
    await unbookExplanations(tx, ctx, decided);
    const removed = await tx.delete(bankLines).where(unheld).returning({ id: bankLines.id });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "statement.undone",
      summary: "The import of a bank statement was undone",
      detail: `It took ${counted(removed.length, "line")} with it.`,
    });
    await matchLines(tx, ctx);
  });
}
