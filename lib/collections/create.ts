import { eq } from "drizzle-orm";
import { mandates } from "@/db/schema/mandates";
import { authorize, type Context } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { queueCollection } from "./queue";
import { collectionInput, planCollection } from "./review";

/** Collects once under a mandate. Where it has a schedule, this takes up one of its periods. */
export async function createCollection(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "collections.write");
  const input = parseInput(collectionInput, raw);

  return createOnce(ctx, "payment", input, async (tx, id) => {
    const { mandate, draft, earlier } = await planCollection(tx, ctx, input);
    await queueCollection(tx, mandate, { ...draft, id, earlier, description: input.description }, ctx);
    // The scheduler watches over whatever is unsent.
    await tx.update(mandates).set({ collectAt: now() }).where(eq(mandates.id, mandate.id));
  });
}
