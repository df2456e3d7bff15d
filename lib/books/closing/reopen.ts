import { z } from "zod";
import { db } from "@/db/client";
import { closings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { nameMonth } from "@/lib/base/days";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { lockLines } from "@/lib/books/lines/load";
import { closedUntil } from "@/lib/ledger/closed";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";

const schema = z.object({ id: line("a closed month's id", 40), reason: line("a reason", 200) });

/** Reopens the latest closed month. Its report stays, and so do the postings that went to the next month. */
export async function reopenMonth(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "ledger.reopen");
  const { id, reason } = parseInput(schema, input);
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const { lastDay, reopenedAt } = await findOwned(tx, closings, ctx, id, "closed month");
    if (reopenedAt) return;
    const latest = await closedUntil(tx, ctx);
    if (latest && latest !== lastDay)
      throw new AppError("conflict", `Months reopen latest first. Reopen ${nameMonth(latest)} before this one.`);
    await updateRow(tx, closings, id, { reopenedAt: now() });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "closing.reopened",
      summary: `${nameMonth(lastDay)} was reopened`,
      detail: reason,
    });
  });
  return { id };
}
