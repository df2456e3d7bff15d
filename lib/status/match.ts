import { and, eq, isNull, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { webhooks } from "@/db/schema/webhooks";
import { enqueue } from "@/lib/jobs/enqueue";
import { MOVEMENT_TABLES, type Movement, tableOf } from "./tables";
import type { Observation } from "./types";

/** Finds and locks the row that an observation is about: by the provider's id, or by our nonce until we know that. */
export async function lockObserved(
  tx: Transaction,
  connectionId: string,
  seen: Observation,
): Promise<Movement | undefined> {
  // Without this, a webhook could miss its row just as the reply that names the row missed the webhook.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${connectionId + seen.providerId}, 0))`);

  const table = MOVEMENT_TABLES[seen.kind];
  const candidates = [
    eq(table.providerId, seen.providerId),
    ...(seen.nonce === null ? [] : [and(eq(table.nonce, seen.nonce), isNull(table.providerId))]),
  ];
  for (const condition of candidates) {
    const [row] = await tx
      .select()
      .from(table)
      .where(and(eq(table.connectionId, connectionId), condition))
      .for("no key update");
    if (row) return row as Movement;
  }
  return undefined;
}

/** Records the provider's id for a row, and wakes the webhooks that came before it was known. */
export async function learnProviderId(tx: Transaction, row: Movement, providerId: string): Promise<void> {
  const table = tableOf(row.id);
  await tx.update(table).set({ providerId }).where(eq(table.id, row.id));
  const early = await tx
    .update(webhooks)
    .set({ outcome: "received" })
    .where(
      and(
        eq(webhooks.connectionId, row.connectionId),
        eq(webhooks.providerId, providerId),
        eq(webhooks.outcome, "unmatched"),
      ),
    )
    .returning({ id: webhooks.id });
  await enqueue(
    tx,
    "apply_webhook",
    early.map(({ id }) => id),
  );
}
