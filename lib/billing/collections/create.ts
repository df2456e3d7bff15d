import { mandates } from "@/db/schema/mandates";
import { now } from "@/lib/base/clock";
import { parseInput } from "@/lib/base/input/parse";
import { retireInvoice } from "@/lib/billing/mandates/invoices";
import { closeMissed, isBehind } from "@/lib/billing/mandates/missed";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { updateRow } from "@/lib/platform/rows";
import { settleDoubts } from "./doubt";
import { queueCollection } from "./queue";
import { collectionInput, planCollection, readTermsIfUnread } from "./review";

/** Collects once under a mandate. Where it has a schedule, this takes up one of its periods. */
export async function createCollection(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "collections.write");
  const input = parseInput(collectionInput, raw);
  await readTermsIfUnread(ctx, input.mandateId);

  return createGuarded(ctx, "payment", { input, raw }, async (tx, id) => {
    const { mandate, draft, earlier, invoice, replaced } = await planCollection(tx, ctx, input);
    const behind = await isBehind(tx, mandate);
    await settleDoubts(tx, earlier, ctx.actor);
    if (replaced) await retireInvoice(tx, replaced, ctx.actor, "Its period was collected for another amount.");
    await queueCollection(tx, mandate, { ...draft, id, earlier, invoice, description: input.description }, ctx);
    if (behind) await closeMissed(tx, mandate);
    // The scheduler watches over whatever is unsent.
    await updateRow(tx, mandates, mandate.id, { collectAt: now() });
    return paymentsLike(ctx, { customerId: mandate.customerId, amount: draft.amount });
  });
}
