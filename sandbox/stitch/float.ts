import { DAY, now, SECOND } from "../clock";
import { type Client, clients, payments, type Transfer, transfers } from "./books";
import { announceTransfer } from "./webhooks";

/** From pending to submitted, and from there to the end. Stitch takes minutes. */
const STEP = 0.4 * SECOND;
const PAUSE_LIMIT = 7 * DAY;

// The guides' simulation amounts.
export const FAILURES = new Map([
  [400_00, "bank_processing_error"],
  [401_00, "inactive_account"],
  [402_00, "invalid_account"],
]);
const PAUSES_THEN_COMPLETES = 404_00;
const SIMULATED_TOP_UP = 2 * SECOND;

/** Changes a status, moves the float to match, and sends the webhook. */
export function moveTransfer(transfer: Transfer, status: Transfer["status"], statusReason?: string): void {
  const drawn = (state: Transfer["status"]) => (state === "submitted" || state === "completed" ? transfer.amount : 0);
  const client = clients.get(transfer.clientId);
  if (client) clients.update(client, { float: (client.float ?? 0) + drawn(transfer.status) - drawn(status) });
  announceTransfer(transfers.update(transfer, { status, statusReason, since: now() }));
}

/** Works through each float's queue, first in, first out. */
export function advanceTransfers(): void {
  const blocked = new Set<Client>();
  for (const transfer of transfers.all()) {
    if (transfer.status === "submitted" && now() - transfer.since >= STEP) {
      const failure = FAILURES.get(transfer.amount);
      moveTransfer(transfer, failure ? "error" : "completed", failure);
    } else if (transfer.status === "paused" || (transfer.status === "pending" && now() - transfer.since >= STEP)) {
      const client = clients.get(transfer.clientId);
      if (client && release(transfer, client, blocked.has(client)) === "blocks") blocked.add(client);
    }
  }
}

/** Sends a waiting transfer to the bank if it can go, and says whether it holds up those behind it. */
function release(transfer: Transfer, client: Client, behindAnother: boolean): "blocks" | "passes" {
  const funds = transfer.kind === "refund" ? payments.get(transfer.paymentId)?.funds?.status : "received";
  if (funds === "unsettled") moveTransfer(transfer, "error", "payment_not_received");
  if (funds !== "received") return "passes";

  const pausedFor = transfer.status === "paused" ? now() - transfer.since : 0;
  if (pausedFor >= PAUSE_LIMIT) {
    moveTransfer(transfer, "error", "insufficient_funds");
    return "passes";
  }

  const short = behindAnother || transfer.amount > (client.float ?? 0);
  const simulated = transfer.amount === PAUSES_THEN_COMPLETES && pausedFor < SIMULATED_TOP_UP;
  if (!short && !simulated) moveTransfer(transfer, "submitted");
  else if (transfer.status === "pending") moveTransfer(transfer, "paused", "insufficient_funds");
  return short ? "blocks" : "passes";
}
