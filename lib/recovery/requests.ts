import { eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import type { Context } from "@/lib/access/context";
import { recordEvent } from "@/lib/events/record";
import { type IdKind, newId } from "@/lib/ids";
import { loadMovement, MOVEMENT_TABLES } from "@/lib/status/tables";
import { requireCaughtUp } from "./held";
import { derivedId } from "./marks";

/** What a provider would act on twice, if a repeated request were taken for a new one. */
const DERIVED: IdKind[] = ["payment", "refund", "payout", "mandate", "subscription", "debitOrder"];

/** The id of what a request makes. `recovered` if it was made before a restore, and has been read back since. */
export async function idForRequest(
  tx: Transaction,
  ctx: Context,
  kind: IdKind,
  key: string,
): Promise<{ id: string; recovered: boolean }> {
  if (!DERIVED.includes(kind)) return { id: newId(kind), recovered: false };
  // A key that was let go on purpose may be used again, and then makes something new.
  for (let use = 0; ; use++) {
    const id = derivedId(kind, ctx.organizationId, ctx.mode, ctx.actor.id, key, use);
    const history = await tx
      .selectDistinct({ verb: sql<string>`split_part(${events.type}, '.', 2)` })
      .from(events)
      .where(eq(events.subjectId, id));
    const verbs = history.map(({ verb }) => verb);
    if (verbs.length === 0) return { id, recovered: false };
    if (verbs.includes("imported") && !verbs.includes("claimed")) return { id, recovered: true };
  }
}

/** Takes a recovered record as a request's outcome. False if the request asks for another amount. */
export async function claimRecovered(
  tx: Transaction,
  ctx: Context,
  kind: IdKind,
  id: string,
  input: object,
): Promise<boolean> {
  if (kind in MOVEMENT_TABLES && "amount" in input) {
    const row = await loadMovement(tx, id);
    if (row.organizationId !== ctx.organizationId || row.amount !== input.amount) return false;
  }
  await recordEvent(tx, ctx, {
    subjectId: id,
    type: `${kind}.claimed`,
    summary: "The request that made it came again, and nothing more was sent",
  });
  return true;
}

/** Whoever asks for money to move during a catch-up cannot see what has moved already. */
export async function refuseWhileHeld(tx: Transaction, kind: IdKind, id: string): Promise<void> {
  if (kind in MOVEMENT_TABLES) await requireCaughtUp(tx, (await loadMovement(tx, id)).connectionId);
}
