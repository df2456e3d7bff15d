import { eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import { found } from "@/lib/base/errors";
import { type IdKind, newId } from "@/lib/base/ids";
import { derivedId } from "@/lib/base/nonces";
import type { Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { kindFor } from "@/lib/platform/resources/registry";
import { requireCaughtUp } from "./held";

/** The id of what a request makes. `recovered` if it was made before a restore, and has been read back since. */
export async function idForRequest(
  tx: Transaction,
  ctx: Context,
  kind: IdKind,
  key: string,
): Promise<{ id: string; recovered: boolean }> {
  const fresh = newId(kind);
  const records = kindFor(fresh);
  if (!records?.sends && !records?.keepsId) return { id: fresh, recovered: false };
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
  const sent = await moneySent(tx, kind, id);
  if (sent && "amount" in input && (sent.organizationId !== ctx.organizationId || sent.amount !== input.amount))
    return false;
  await recordEvent(tx, ctx, {
    subjectId: id,
    type: `${kind}.claimed`,
    summary: "The request that made it came again, and nothing more was sent",
  });
  return true;
}

/** Whoever asks for money to move during a catch-up cannot see what has moved already. */
export async function refuseWhileHeld(tx: Transaction, kind: IdKind, id: string): Promise<void> {
  const sent = await moneySent(tx, kind, id);
  if (sent) await requireCaughtUp(tx, sent.connectionId);
}

type Sent = { organizationId: string; connectionId: string; amount: number };

async function moneySent(tx: Transaction, kind: IdKind, id: string): Promise<Sent | null> {
  const { sends, table } = kindFor(id) ?? {};
  if (!table || sends !== "money") return null;
  return found(await tx.select().from(table).where(eq(table.id, id)), kind) as Sent;
}
