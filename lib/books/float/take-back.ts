import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { matchItems } from "@/db/schema/matches";
import { now } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { lockLines } from "@/lib/books/lines/load";
import { requireOpen } from "@/lib/ledger/closed";
import { post } from "@/lib/ledger/post";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { reviewFloats } from "./review";
import { nameAdjustment } from "./rules";

/** Reverses an adjustment on its own day. A repeat changes nothing. */
export async function takeBackAdjustment(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const row = await findOwned(tx, adjustments, ctx, id, "adjustment");
    if (row.takenBackAt) return;
    await requireOpen(tx, ctx, row.day);
    if (await tx.$count(matchItems, eq(matchItems.objectId, id)))
      throw new AppError("conflict", "A bank line is matched to this top-up. Undo that match first.");
    await updateRow(tx, adjustments, id, { takenBackAt: now() });
    await post(tx, row, {});
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "adjustment.taken_back",
      summary: `${nameAdjustment(row)}: ${formatMoney(Math.abs(row.amount))} was taken back`,
    });
    await reviewFloats(tx, ctx);
  });
}
