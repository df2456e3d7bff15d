import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Batch, batches } from "@/db/schema/batches";
import type { Actor } from "@/lib/access/types";
import { type NewEvent, recordEvent } from "@/lib/events/record";

/** Changes a locked batch, and says so on its timeline. */
export async function changeBatch(
  tx: Transaction,
  batch: Batch,
  actor: Actor,
  change: Partial<Batch>,
  event: Pick<NewEvent, "type" | "summary" | "detail">,
): Promise<void> {
  await tx.update(batches).set(change).where(eq(batches.id, batch.id));
  await recordEvent(tx, { ...batch, actor }, { ...event, type: `batch.${event.type}`, subjectId: batch.id });
}
