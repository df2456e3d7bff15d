import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/clock";
import { enqueue } from "@/lib/jobs/enqueue";
import type { Agreement, AgreementKind } from "./kind";

const SOONEST = 3 * SECOND;

/** Half the time since the last change: often at first, then rarely. A revocation at the bank shows within six hours. */
function nextLook<Row extends Agreement>(kind: AgreementKind<Row>, row: Row): Date | null {
  const age = now().getTime() - row.statusAt.getTime();
  const standing = row.status === "active" || row.status === "paused";
  const open = row.status === "pending" || row.status === "processing";
  // A customer who was already approving can finish after a cancellation or the expiry.
  if (!standing && !open && (row.activeAt || row.providerId === null || age > 6 * HOUR)) return null;
  const longest = kind.isWaiting?.(row) ? 5 * MINUTE : open ? HOUR : 6 * HOUR;
  return fromNow(Math.min(longest, Math.max(SOONEST, age / 2)));
}

export async function planNextPoll<Row extends Agreement>(
  tx: Executor,
  kind: AgreementKind<Row>,
  row: Row,
): Promise<void> {
  await tx
    .update(kind.table)
    .set({ nextPollAt: nextLook(kind, row) })
    .where(eq(kind.table.id, row.id));
}

export async function pollAgreementSoon(
  tx: Executor,
  { table, noun }: Pick<AgreementKind, "table" | "noun">,
  id: string,
): Promise<void> {
  await tx
    .update(table)
    .set({ nextPollAt: fromNow(SOONEST) })
    .where(eq(table.id, id));
  await enqueue(tx, `poll_${noun}`, [id]);
}
