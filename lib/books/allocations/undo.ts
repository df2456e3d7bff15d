import { z } from "zod";
import { db } from "@/db/client";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { ENTERED } from "@/lib/base/types/statements";
import { removeExplanation } from "@/lib/books/explanations/remove";
import { releasePayment } from "@/lib/parties/debts/payments";
import { receivedAs, releaseTender } from "@/lib/parties/debts/tender";
import { authorize, type Context } from "@/lib/platform/access/context";
import { lockSource, tenderOf } from "./load";
import { postDeposit, recordPlacing } from "./place";
import { staysOnAccount } from "./rules";

/** Takes money off its customer's account, so that its invoices are owed again. Returns the record to show next. */
export async function undoAllocation(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const { id } = parseInput(z.object({ id: line("an id", 40) }), raw);
  return db().transaction(async (tx) => {
    const source = await lockSource(tx, ctx, id);
    const placed = await tenderOf(tx, id);
    if (!placed) return { id };
    const refusal = staysOnAccount(source);
    if (refusal) throw new AppError("conflict", refusal);

    if ("onAccount" in source) await releasePayment(tx, ctx.actor, source);
    else if ("day" in source) {
      authorize(ctx, "reconciliation.write");
      await removeExplanation(tx, ctx, source);
    } else {
      await releaseTender(tx, ctx, receivedAs(source, placed.customerId));
      await postDeposit(tx, source, "sales");
    }
    await recordPlacing(tx, ctx, source, placed.customerId, "taken off");
    return { id: "day" in source && source.format === ENTERED ? placed.customerId : id };
  });
}
