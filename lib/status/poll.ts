import { db } from "@/db/client";
import { reportNoStatus } from "@/lib/attention/items";
import { expireIfUnpaid } from "@/lib/cards/tries";
import { expireIfUnchosen } from "@/lib/charges/waiting";
import { fromNow, MINUTE, SECOND } from "@/lib/clock";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { recordExchanges } from "@/lib/events/exchanges";
import { isPolled } from "@/lib/payments/methods";
import { awaitsCard, awaitsChoice } from "@/lib/payments/rules";
import { caught, ProviderError } from "@/lib/providers/errors";
import type { Exchange } from "@/lib/providers/http";
import { fetchObservation } from "./fetch";
import { observe } from "./observe";
import { backOff, nextPollAt, setNextPoll } from "./schedule";
import { loadMovement, lockMovement, type Movement, movementKind } from "./tables";
import { nameMovement } from "./words";

/** Asks the provider about one movement. If that fails, it sets a time to ask again, and throws. */
export async function pollStatus(id: string): Promise<void> {
  const row = await loadMovement(db(), id);
  if (awaitsChoice(row)) return expireIfUnchosen(id);
  if (awaitsCard(row)) return expireIfUnpaid(id);
  if (!isPolled(row)) return setNextPoll(db(), id, null);
  const calls: Exchange[] = [];
  const client = clientFor(await loadConnection(row.connectionId));
  const seen = await caught(fetchObservation({ ...client, onExchange: (call) => calls.push(call) }, row));
  if (seen instanceof ProviderError) {
    await askAgainLater(row, seen);
    throw seen;
  }

  await db().transaction(async (tx) => {
    // Not at the provider, or not yet: its instruction decides what happens next.
    if (!seen) return setNextPoll(tx, id, nextPollAt(await lockMovement(tx, id)));
    const observed = await observe(
      tx,
      { source: "poll", connectionId: row.connectionId, askedWhile: row.status },
      seen,
    );
    if (observed?.outcome === "applied") await recordExchanges(tx, row, calls);
  });
}

async function askAgainLater(row: Movement, error: ProviderError): Promise<void> {
  const earliest = fromNow(error.retryAfterMs ?? 5 * SECOND);
  const usual = backOff(row, 30 * MINUTE);
  await setNextPoll(db(), row.id, new Date(Math.max(usual.getTime(), earliest.getTime())));

  // An outage passes by itself. These do not.
  if (error.kind === "refused" || error.code === "bad_reply")
    await reportNoStatus(row, nameMovement(movementKind(row.id), row), error);
}
