import { z } from "zod";
import type { Transaction } from "@/db/client";
import { memberships, organizations } from "@/db/schema/organizations";
import { authorize, type Context } from "@/lib/access/context";
import type { Actor } from "@/lib/access/types";
import { now } from "@/lib/clock";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { recordTeamEvent } from "@/lib/team/record";
import { organizationName } from "./input";
import { chooseOrganization } from "./switch";

const schema = z.object({ name: organizationName, idempotencyKey });

/** A further organization, for someone who owns the one that they are in. */
export async function createOrganization(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.owners");
  const input = parseInput(schema, raw);
  return createOnce(ctx, "organization", input, (tx, id) => foundOrganization(tx, ctx.actor, { id, name: input.name }));
}

/** Makes an organization with one owner, and takes them to it, in test mode. */
export async function foundOrganization(
  tx: Transaction,
  actor: Actor,
  { id, name }: { id: string; name: string },
): Promise<void> {
  await tx.insert(organizations).values({ id, name, createdAt: now() });
  await tx.insert(memberships).values({ organizationId: id, userId: actor.id, role: "owner", createdAt: now() });
  const summary = `${name} was created, with ${actor.name} as its owner`;
  await recordTeamEvent(tx, { organizationId: id, actor }, { subjectId: id, type: "organization.created", summary });
  await chooseOrganization(tx, actor.id, id);
}
