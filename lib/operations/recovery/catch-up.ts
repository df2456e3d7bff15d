import { and, eq, isNotNull, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { type CatchUp, catchUps } from "@/db/schema/catch-ups";
import type { Connection } from "@/db/schema/connections";
import { fromNow, HOUR, SECOND } from "@/lib/base/clock";
import { maskDigits } from "@/lib/base/crypto/mask";
import { log } from "@/lib/base/logging/log";
import { STEPS, type Step } from "@/lib/base/types/recovery";
import { loadConnection, providerOf } from "@/lib/engine/registry/provider";
import { findRow } from "@/lib/platform/rows";
import { ProviderError } from "@/lib/providers/errors";
import { findLostAgreements } from "./agreements";
import { recoverDebts } from "./debts";
import { endCatchUp } from "./end";
import { reportHold } from "./hold";
import { recoverRuns } from "./runs";
import { checkStatuses } from "./statuses";
import { recoverTransactions } from "./transactions";
import { checkUnsent } from "./unsent";

/** Every step reads this far behind the backup, for clocks that differ and work that was under way. */
const OVERLAP = HOUR;
/** How long after a worker's last sign of life the sweeper gives the catch-up to another. */
const LEASE = 20 * SECOND;

/** Returns what it could not bring back, in words for a person. */
type Work = (connection: Connection, gap: { from: Date; until: Date }) => Promise<string[]>;

const WORK: Record<Step, Work> = {
  history: (connection, { until }) =>
    providerOf(connection)
      .history.readSince(connection, until)
      .then(() => []),
  transactions: recoverTransactions,
  runs: recoverRuns,
  statuses: checkStatuses,
  agreements: findLostAgreements,
  debts: recoverDebts,
  unsent: checkUnsent,
};

/** The job: takes a connection through its remaining steps. Each can be repeated, so it is safe to kill or run twice. */
export async function catchUp(id: string): Promise<void> {
  const connection = await loadConnection(id);
  const open = and(eq(catchUps.id, id), isNotNull(catchUps.step));
  const renewal = setInterval(() => {
    db()
      .update(catchUps)
      .set({ dueAt: fromNow(LEASE) })
      .where(open)
      .catch((err: unknown) => log.warn({ err, connection: id }, "Could not renew a catch-up's lease"));
  }, LEASE / 4);
  try {
    for (;;) {
      const row = await findRow(db(), catchUps, open);
      if (!row?.step) return;
      await takeStep(connection, row, row.step);
    }
  } catch (error) {
    await noteFailure(connection, open, error);
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

async function takeStep(connection: Connection, row: CatchUp, step: Step): Promise<void> {
  const gap = { from: new Date(row.since.getTime() - OVERLAP), until: row.createdAt };
  const notes = [...row.notes, ...(await WORK[step](connection, gap))];
  const next = STEPS[STEPS.indexOf(step) + 1] ?? null;
  await db().transaction(async (tx) => {
    const [moved] = await tx
      .update(catchUps)
      .set({ step: next, notes, error: null })
      .where(and(eq(catchUps.id, row.id), eq(catchUps.step, step), eq(catchUps.createdAt, row.createdAt)))
      .returning();
    if (moved) await (next ? reportHold(tx, connection, null) : endCatchUp(tx, connection, moved, true));
  });
}

function noteFailure(connection: Connection, open: SQL | undefined, cause: unknown): Promise<void> {
  const known = cause instanceof ProviderError;
  const error = known ? maskDigits(cause.message) : "Paydesk hit an error of its own; its log has the details.";
  const dueAt = fromNow(
    (known ? (cause.retryAfterMs ?? 0) : 0) + (known && cause.kind !== "refused" ? 5 : 30) * SECOND,
  );
  return db().transaction(async (tx) => {
    const noted = await tx.update(catchUps).set({ error, dueAt }).where(open).returning({ id: catchUps.id });
    if (noted.length > 0) await reportHold(tx, connection, error);
  });
}
