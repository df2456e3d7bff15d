import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { reportNoStatus, resolveAttention } from "@/lib/attention/items";
import { fromNow, MINUTE, SECOND } from "@/lib/clock";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { recordExchanges } from "@/lib/events/exchanges";
import { agreementEnds, hasClosed } from "@/lib/links/lifetime";
import { countUse } from "@/lib/links/limits";
import { linkTokenOf } from "@/lib/links/token";
import { caught, ProviderError } from "@/lib/providers/errors";
import type { Exchange } from "@/lib/providers/http";
import { type Agreement, type AgreementKind, loadAgreement, lockAgreement } from "./kind";
import { observeAgreement } from "./observe";
import { planNextPoll, pollAgreementSoon } from "./schedule";

/** Asks the provider about one agreement. If that fails it throws, and the sweeper has it asked again. */
export async function pollAgreement<Row extends Agreement, Facts>(
  kind: AgreementKind<Row, Facts>,
  id: string,
): Promise<void> {
  const row = await loadAgreement(db(), kind, id);
  const calls: Exchange[] = [];
  const client = clientFor(await loadConnection(row.connectionId));
  const seen = await caught(kind.fetch({ ...client, onExchange: (call) => calls.push(call) }, row));
  if (seen instanceof ProviderError) {
    const lasting = seen.kind === "refused" || seen.code === "bad_reply";
    const nextPollAt = fromNow(lasting ? 30 * MINUTE : (seen.retryAfterMs ?? 0) + 20 * SECOND);
    await db().update(kind.table).set({ nextPollAt }).where(eq(kind.table.id, id));
    if (lasting) await reportNoStatus(row, `The ${kind.noun} ${row.reference}`, seen);
    throw seen;
  }

  await db().transaction(async (tx) => {
    if (!seen) return planNextPoll(tx, kind, await lockAgreement(tx, kind, id));
    const origin = { source: "poll", connectionId: row.connectionId, askedAt: row.statusAt.getTime() } as const;
    const observed = await observeAgreement(tx, kind, origin, seen);
    await resolveAttention(tx, id, ["no_status"]);
    if (observed?.outcome === "applied") await recordExchanges(tx, row, calls);
  });
}

/** A customer is back from the provider. Anyone can write that URL, so it only prompts a look-up. Returns their link's token. */
export async function returnToAgreement(
  kind: Pick<AgreementKind, "table" | "noun">,
  providerId: string,
): Promise<string | null> {
  if (!/^[!-~]{1,500}$/.test(providerId)) return null;
  const { table } = kind;
  const [row] = (await db().select().from(table).where(eq(table.providerId, providerId))) as Agreement[];
  if (!row || hasClosed(agreementEnds(row))) return null;
  await countUse(row.id, "return");
  if (row.status === "pending" || row.status === "processing") await pollAgreementSoon(db(), kind, row.id);
  return linkTokenOf(row);
}
