import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { destinations } from "@/db/schema/vault";
import { authorize, type Context } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { recordEvent } from "@/lib/events/record";
import { lockDestination } from "./load";

/** Stops new charges through a destination. Those already confirmed go ahead. */
export async function retireDestination(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "vault.write");
  await db().transaction(async (tx) => {
    if ((await lockDestination(tx, ctx, id)).retiredAt) return;
    await tx.update(destinations).set({ retiredAt: now() }).where(eq(destinations.id, id));
    await recordEvent(tx, ctx, { subjectId: id, type: "destination.retired", summary: "Destination was retired" });
  });
}
