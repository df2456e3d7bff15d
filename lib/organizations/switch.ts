import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { users } from "@/db/schema/auth";
import { memberships } from "@/db/schema/organizations";
import type { Context } from "@/lib/access/context";
import { AppError } from "@/lib/errors";
import { isId } from "@/lib/ids";
import { parseInput } from "@/lib/input/parse";
import { wakeUser } from "@/lib/live/changes";
import { membership, roleOf } from "@/lib/team/members";

// A switch changes only what one member looks at, so it takes no permission and leaves no event.

export async function switchMode(ctx: Context, raw: unknown): Promise<void> {
  const mode = parseInput(z.enum(["test", "live"], "Choose test or live."), raw);
  await db().transaction(async (tx) => {
    await tx.update(memberships).set({ mode }).where(membership(ctx.organizationId, ctx.actor.id));
    await wakeUser(tx, ctx.actor.id);
  });
}

export async function switchOrganization(ctx: Context, id: string): Promise<void> {
  if (!isId(id) || !(await roleOf(db(), id, ctx.actor.id))) {
    throw new AppError("not_found", "You are not a member of that organization.");
  }
  await db().transaction((tx) => chooseOrganization(tx, ctx.actor.id, id));
}

export async function chooseOrganization(tx: Executor, userId: string, organizationId: string): Promise<void> {
  await tx.update(users).set({ chosenOrganizationId: organizationId }).where(eq(users.id, userId));
  await wakeUser(tx, userId);
}
