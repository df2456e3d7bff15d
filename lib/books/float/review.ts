import type { Transaction } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { floatReadings } from "@/db/schema/float-readings";
import { fromNow, HOUR } from "@/lib/base/clock";
import type { Owner } from "@/lib/base/types/access";
import { lastReading, lockFloat } from "@/lib/engine/float/readings";
import { providerOf } from "@/lib/engine/registry/provider";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { bookedOn } from "./booked";
import { compareReading, floatsOf, isImporting } from "./check";
import { describeDifference } from "./rules";

/** Time for webhooks, polls and the import of history to explain a difference by themselves. */
const LASTING = HOUR;

/** For a transaction that has changed what is booked on a float. */
export async function reviewFloats(tx: Transaction, owner: Owner): Promise<void> {
  for (const { id } of await floatsOf(tx, owner)) await reviewFloat(tx, id, true);
}

/** Keeps one item under Needs attention for as long as the latest reading has a lasting difference. */
export async function reviewFloat(tx: Transaction, connectionId: string, booking = false): Promise<void> {
  await lockFloat(tx, connectionId);
  const last = await lastReading(tx, connectionId);
  if (!last || (await isImporting(tx, connectionId))) return;
  const reading = await compareReading(tx, last);

  if (reading.unexplained === 0) {
    // A busy moment can hide a difference. Only the figures themselves, or a booking, end one.
    const hidden = !booking && reading.balance + reading.inTransit !== reading.ledger;
    if (!last.differsSince || hidden) return;
    await updateRow(tx, floatReadings, last.id, { differsSince: null });
    return resolveAttention(tx, connectionId, ["unexplained"]);
  }
  if (!last.differsSince) return updateRow(tx, floatReadings, last.id, { differsSince: last.createdAt });
  if (last.differsSince > fromNow(-LASTING)) return;

  const connection = await loadRow(tx, connections, connectionId, "connection");
  if (connection.disconnectedAt) return;
  const holds = `${providerOf(connection).name} holds ${describeDifference(reading)} than the ledger.`;
  const booked = await bookedOn(tx, connection, { connectionId });
  // Every installation starts with this difference, so it is a task and no alarm.
  const first = {
    title: `The float at ${connection.name} has no opening balance`,
    advice: `${holds} Book what it held before Paydesk, under Reports, Balances.`,
    awaitsAlert: false,
  } as const;
  const later = {
    title: `The float at ${connection.name} differs from the ledger`,
    advice: `${holds} Match its bank line, or book it as a top-up or a fee under Reports, Balances.`,
  };
  await raiseAttention(tx, connection, { kind: "unexplained", ...(booked.opened || booked.amount ? later : first) });
}
