import { and, eq, isNotNull, isNull, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { approvals } from "@/db/schema/approvals";
import { sessions } from "@/db/schema/auth";
import { catchUps } from "@/db/schema/catch-ups";
import { type Connection, connections } from "@/db/schema/connections";
import { grants } from "@/db/schema/grants";
import { now } from "@/lib/base/clock";
import { STEPS } from "@/lib/base/types/recovery";
import { withholdAfterRestore } from "@/lib/billing/messages/outcome";
import { providerOf } from "@/lib/engine/registry/provider";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { doubtAllDebts } from "./debts";
import { doubtInstructions, reportHold } from "./hold";
import { hurryPolls } from "./statuses";

const MAY_BE_DECIDED =
  "Paydesk has since been restored from a backup. This may already have been rejected, or replaced by another: check before you approve it.";

/**
 * Tells a database that it has gone back to `since`: every connection stops sending until it has caught up.
 * The caller supplies the transaction. Returns how many connections are held.
 */
export async function beginCatchUp(tx: Executor, since: Date): Promise<number> {
  const all = await tx.select().from(connections).where(isNull(connections.disconnectedAt));
  for (const connection of all) await holdConnection(tx, connection, since);
  await doubtAllDebts(tx);
  await withholdAfterRestore(tx);

  // Some of these were signed out since.
  await tx.delete(sessions);
  // A refresh token works once, and finding out by using it can notify the customer's phone.
  await tx
    .update(grants)
    .set({ uncertainAt: sql`coalesce(${grants.uncertainAt}, ${now().toISOString()}::timestamptz)` })
    .where(and(eq(grants.state, "active"), isNotNull(grants.sealedRefreshToken)));
  await tx
    .update(approvals)
    .set({ warnings: sql`array_append(array_remove(${approvals.warnings}, ${MAY_BE_DECIDED}), ${MAY_BE_DECIDED})` })
    .where(eq(approvals.state, "waiting"));
  return all.length;
}

async function holdConnection(tx: Executor, connection: Connection, since: Date): Promise<void> {
  const { id, organizationId, mode } = connection;
  const start = { createdAt: now(), step: STEPS[0], dueAt: now(), error: null, notes: [] };
  const given = sql`${since.toISOString()}::timestamptz`;
  await tx
    .insert(catchUps)
    .values({ id, organizationId, mode, since, ...start })
    .onConflictDoUpdate({
      target: catchUps.id,
      // A backup that was taken during a catch-up still lacks what that one had yet to read.
      set: {
        ...start,
        since: sql`case when ${catchUps.step} is null then ${given} else least(${catchUps.since}, ${given}) end`,
      },
    });
  await doubtInstructions(tx, id);
  await hurryPolls(tx, id, start.createdAt);
  // A pass that was under way began too early to see what came after the backup.
  await providerOf(connection).history.restart(tx, connection);

  await reportHold(tx, connection, null);
  await recordEvent(
    tx,
    { ...connection, actor: PAYDESK },
    {
      subjectId: id,
      type: "connection.held",
      summary: "Sending was put on hold after a restore",
      detail: `The database went back to ${since.toISOString()}. The log has lost its entries from then until now.`,
    },
  );
}
