import type { Transaction } from "@/db/client";
import { type Batch, batches } from "@/db/schema/batches";
import type { Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { DAY, fromNow } from "@/lib/clock";
import { found } from "@/lib/errors";

/** A draft holds account numbers, and its checks grow stale. */
export const DRAFT_DAYS = 7;

export async function insertDraftBatch(
  tx: Transaction,
  ctx: Context,
  values: Pick<Batch, "id" | "kind" | "name" | "connectionId" | "retryOf">,
): Promise<Batch> {
  const row = { ...newRow("batch", ctx), ...values, dueAt: fromNow(DRAFT_DAYS * DAY) };
  return found(await tx.insert(batches).values(row).returning(), "batch");
}
