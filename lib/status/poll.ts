import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { recordExchanges } from "@/lib/events/exchanges";
import type { Exchange } from "@/lib/providers/http";
import { fetchObservation } from "./fetch";
import { observe } from "./observe";
import { loadMovement, tableOf } from "./tables";

/** Asks the provider about one movement. If that fails, the sweeper asks again. */
export async function pollStatus(id: string): Promise<void> {
  const row = await loadMovement(db(), id);
  const calls: Exchange[] = [];
  const client = clientFor(await loadConnection(row.connectionId));
  const seen = await fetchObservation({ ...client, onExchange: (call) => calls.push(call) }, row);

  await db().transaction(async (tx) => {
    if (!seen) {
      // Not at the provider: its instruction decides what happens next.
      const table = tableOf(id);
      await tx
        .update(table)
        .set({ nextPollAt: null })
        .where(and(eq(table.id, id), isNull(table.providerId)));
      return;
    }
    const observed = await observe(
      tx,
      { source: "poll", connectionId: row.connectionId, askedWhile: row.status },
      seen,
    );
    if (observed?.outcome === "applied") await recordExchanges(tx, row, calls);
  });
}
