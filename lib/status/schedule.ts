import { eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/clock";
import { enqueue } from "@/lib/jobs/enqueue";
import { phaseOf } from "./moves";
import { type Movement, movementKind, tableOf } from "./tables";

const SOONEST = 3 * SECOND;

/** How long a completed payout is watched for a reversal, and a completed payment for its funds. */
const WATCH = 30 * DAY;

/** When to ask the provider about a movement again, or null if nothing more can happen to it. */
export function nextPollAt(row: Movement): Date | null {
  if (phaseOf(row.status) === "open") {
    const next = backOff(row, "expiresAt" in row ? HOUR : 10 * MINUTE);
    const expiry = "expiresAt" in row ? row.expiresAt : null;
    return expiry && expiry > now() && expiry < next ? new Date(expiry.getTime() + SOONEST) : next;
  }
  const awaitsFunds = "funds" in row && row.funds !== null && row.funds !== "received";
  const reversible = movementKind(row.id) === "payout" && row.status === "succeeded";
  return (awaitsFunds || reversible) && ageOf(row) < WATCH ? backOff(row, 6 * HOUR) : null;
}

/** Half the time since the last change: often at first, then rarely. */
export function backOff(row: Movement, longest: number): Date {
  return fromNow(Math.min(longest, Math.max(SOONEST, ageOf(row) / 2)));
}

function ageOf(row: Movement): number {
  return now().getTime() - row.statusAt.getTime();
}

/** Brings a poll forward. It never puts one off, so a question that is owed stays owed. */
export async function pollBy(tx: Executor, id: string, time: Date): Promise<void> {
  const table = tableOf(id);
  await tx
    .update(table)
    .set({ nextPollAt: sql`least(${table.nextPollAt}, ${time.toISOString()}::timestamptz)` })
    .where(eq(table.id, id));
}

export async function pollNow(tx: Executor, id: string): Promise<void> {
  await pollBy(tx, id, fromNow(SOONEST));
  await enqueue(tx, "poll_status", [id]);
}
