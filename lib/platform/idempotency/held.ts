import { and, eq, exists, inArray, isNotNull, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db, type Executor } from "@/db/client";
import { catchUps } from "@/db/schema/catch-ups";
import { instructions } from "@/db/schema/instructions";
import { fromNow, MINUTE } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";

/** True of a row whose connection has yet to catch up after a restore. */
export function onHold(connectionId: PgColumn): SQL {
  return exists(
    db()
      .select({ id: catchUps.id })
      .from(catchUps)
      .where(and(eq(catchUps.id, connectionId), isNotNull(catchUps.step))),
  );
}

export async function isHeld(tx: Executor, connectionId: string | null): Promise<boolean> {
  return (await tx.$count(catchUps, and(eq(catchUps.id, connectionId ?? ""), isNotNull(catchUps.step)))) > 0;
}

/** Any connection may have taken money that the books have yet to show, so nobody is asked for a debt meanwhile. */
export async function isCatchingUp(tx: Executor, owner: Owner): Promise<boolean> {
  return (await tx.$count(catchUps, and(ownedBy(catchUps, owner), isNotNull(catchUps.step)))) > 0;
}

export async function requireCaughtUp(tx: Executor, connectionId: string): Promise<void> {
  if (await isHeld(tx, connectionId)) throw catchingUp();
}

export function catchingUp(): AppError {
  return new AppError(
    "unavailable",
    "Paydesk was restored from a backup, and is still finding out what the provider did since. Nothing was done. Try again once it has caught up.",
  );
}

/** Puts a held instruction off, so that it does not fill the sweeper's batch ahead of other connections'. */
export async function deferIfHeld(id: string): Promise<void> {
  // The lock makes the end of the hold, which hurries every instruction, come wholly before or after this.
  const held = db()
    .select({ id: catchUps.id })
    .from(catchUps)
    .where(isNotNull(catchUps.step))
    .for("share", { skipLocked: true });
  await db()
    .update(instructions)
    .set({ dueAt: fromNow(MINUTE) })
    .where(and(eq(instructions.id, id), isNotNull(instructions.dueAt), inArray(instructions.connectionId, held)));
}
