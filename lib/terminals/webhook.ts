import type { Transaction } from "@/db/client";
import { parseJson } from "@/lib/providers/http";
import { readTerminalEvent } from "@/lib/providers/stitch/terminals/event";
import type { Observed } from "@/lib/status/types";
import { matchEvent } from "./match";
import { observeRefund } from "./observe-refund";
import { observeSale } from "./observe-sale";

/** Applies the body of a delivery to a connection's address for terminal webhooks. */
export async function applyTerminalWebhook(
  tx: Transaction,
  connectionId: string,
  body: string,
): Promise<{ type: string | null; providerId?: string; observed?: Observed | null }> {
  const event = readTerminalEvent(parseJson(body));
  if (!event) return { type: null };

  const about = { type: `terminal.${event.result}`, providerId: event.transactionId };
  const match = await matchEvent(tx, connectionId, event);
  if (!match) return { ...about, observed: null };
  const observed =
    "refund" in match
      ? { subjectId: match.refund.id, outcome: await observeRefund(tx, match.refund, event) }
      : { subjectId: match.payment.id, outcome: await observeSale(tx, match, event) };
  return { ...about, observed };
}
