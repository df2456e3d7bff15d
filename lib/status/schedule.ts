import { and, eq, gt, isNull, or } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/clock";
import { enqueue } from "@/lib/jobs/enqueue";
import { isPolled } from "@/lib/payments/methods";
import { phaseOf } from "./moves";
import { type Movement, movementKind, tableOf } from "./tables";

const SOONEST = 3 * SECOND;

/** When to ask the provider about a movement again, or null if nothing more can happen to it. */
export function nextPollAt(row: Movement): Date | null {
  if (!isPolled(row)) return null;
  if (phaseOf(row.status) !== "open") {
    // Nearly every row ends as a success, and few change after that, so those must not make up most of the polls.
    const settled = row.status === "succeeded" && !("funds" in row && row.funds !== null);
    return ageOf(row) < watchFor(row) ? backOff(row, 6 * HOUR, settled ? 3 : undefined) : null;
  }
  if (!("expiresAt" in row)) return backOff(row, 10 * MINUTE);

  // An imported history can hold thousands of links that nobody will ever pay.
  const next = backOff(row, ageOf(row) < 30 * DAY ? HOUR : 7 * DAY);
  const expiry = row.status === "authorized" ? row.holdLapsesAt : row.expiresAt;
  return expiry && expiry > now() && expiry < next ? new Date(expiry.getTime() + SOONEST) : next;
}

/** How long after its end a movement can still change. */
function watchFor(row: Movement): number {
  // A bank can send a completed payout back.
  if (!("funds" in row)) return movementKind(row.id) === "payout" && row.status === "succeeded" ? 30 * DAY : 0;
  // A customer who was already paying can finish after a cancellation or the expiry.
  if (row.status !== "succeeded") return 6 * HOUR;
  if (row.funds === "received") return 0;
  // No word on funds is how it stays for a client that does not settle through the provider.
  return row.funds === null ? HOUR : 30 * DAY;
}

/** A multiple of the time since the last change: often at first, then rarely. */
export function backOff(row: Movement, longest: number, multiple = 0.5): Date {
  return fromNow(Math.min(longest, Math.max(SOONEST, ageOf(row) * multiple)));
}

function ageOf(row: Movement): number {
  return now().getTime() - row.statusAt.getTime();
}

/** Brings a poll forward. It never puts one off, so a question that is owed stays owed. */
export async function pollBy(tx: Executor, id: string, time: Date): Promise<void> {
  const table = tableOf(id);
  await tx
    .update(table)
    .set({ nextPollAt: time })
    .where(and(eq(table.id, id), or(isNull(table.nextPollAt), gt(table.nextPollAt, time))));
}

export async function pollNow(tx: Executor, id: string): Promise<void> {
  await pollBy(tx, id, fromNow(SOONEST));
  await enqueue(tx, "poll_status", [id]);
}

/** Sets the next poll outright. Only the outcome of a poll may put the next one off. */
export async function setNextPoll(tx: Executor, id: string, time: Date | null): Promise<void> {
  const table = tableOf(id);
  await tx.update(table).set({ nextPollAt: time }).where(eq(table.id, id));
}
