import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { terminals } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { recordEvent } from "@/lib/events/record";
import { lockTerminal, requireIdle } from "./load";

/** Stops new sales on a terminal. Its earlier ones can still be captured, voided and refunded. */
export async function retireTerminal(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "terminals.write");
  await db().transaction(async (tx) => {
    const terminal = await lockTerminal(tx, ctx, id);
    if (terminal.retiredAt) return;
    await requireIdle(tx, terminal);
    await tx.update(terminals).set({ retiredAt: now() }).where(eq(terminals.id, id));
    await recordEvent(tx, ctx, { subjectId: id, type: "terminal.retired", summary: `Retired ${terminal.name}` });
  });
}
