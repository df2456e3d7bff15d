import { and, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor, type Transaction } from "@/db/client";
import { catchUps } from "@/db/schema/catch-ups";
import { type Connection, connections } from "@/db/schema/connections";
import { floatReadings } from "@/db/schema/float-readings";
import { exchanges } from "@/db/schema/instructions";
import { softySyncs } from "@/db/schema/softycomp";
import { webhooks } from "@/db/schema/webhooks";
import { listOf } from "@/lib/base/counts";
import { AppError } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { connectionId } from "@/lib/engine/connections/input";
import { ownConnection } from "@/lib/engine/connections/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { dependentsOf } from "./dependents";
import { dropWebhook, releaseConnection } from "./release";

const NOUNS_NAMED = 3;

/** What a disconnected connection still shows. It goes with the connection. */
export const HOUSEKEEPING = { byConnectionId: [exchanges, webhooks, floatReadings], byId: [softySyncs] };

/** Deletes a connection that none of the merchant's records name, with its credentials. The audit log keeps its story. */
export async function removeConnection(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const { id } = parseInput(z.object({ id: connectionId }), raw);
  const before = await ownConnection(db(), ctx, id);
  await requireUnused(db(), before);
  const webhook = await dropWebhook(before);

  await db().transaction(async (tx) => {
    const heir = await releaseConnection(
      tx,
      before,
      (connection) => requireUnused(tx, connection),
      () => deleteRows(tx, id),
    );
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "connection.removed",
      summary: `${before.name} was removed`,
      detail: [heir, webhook].filter(Boolean).join(" ") || null,
    });
  });
  return { id };
}

async function requireUnused(tx: Executor, connection: Connection): Promise<void> {
  const nouns = await dependentsOf(tx, connection);
  if (nouns.length > 0) {
    const named = nouns.length > NOUNS_NAMED ? [...nouns.slice(0, NOUNS_NAMED), "more"] : nouns;
    const advice =
      connection.provider === "stitch" ? " To send new work elsewhere, make another connection the default." : "";
    throw new AppError(
      "conflict",
      `${connection.name} cannot be removed: it has ${listOf(named)}, and your books need them.${advice}`,
    );
  }
  if (await tx.$count(catchUps, and(eq(catchUps.id, connection.id), isNotNull(catchUps.step)))) {
    throw new AppError(
      "conflict",
      `${connection.name} cannot be removed yet: after a restore, Paydesk must first find out what the provider did through it.`,
    );
  }
}

async function deleteRows(tx: Transaction, id: string): Promise<void> {
  for (const table of HOUSEKEEPING.byConnectionId) await tx.delete(table).where(eq(table.connectionId, id));
  for (const table of HOUSEKEEPING.byId) await tx.delete(table).where(eq(table.id, id));
  await tx.delete(connections).where(eq(connections.id, id));
}
