import { eq } from "drizzle-orm";
import { z } from "zod";
import { organizations } from "@/db/schema/organizations";
import { authorize, type Context } from "@/lib/access/context";
import { found } from "@/lib/errors";
import { parseInput } from "@/lib/input/parse";
import { changeTeam } from "@/lib/team/lock";
import { recordTeamEvent } from "@/lib/team/record";
import { organizationName } from "./input";

const schema = z.object({ name: organizationName });

export async function renameOrganization(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.write");
  const { name } = parseInput(schema, raw);
  const id = ctx.organizationId;
  await changeTeam(ctx, "team.write", async (tx) => {
    const before = found(await tx.select().from(organizations).where(eq(organizations.id, id)), "organization");
    if (before.name === name) return;
    await tx.update(organizations).set({ name }).where(eq(organizations.id, id));
    const summary = `${before.name} was renamed to ${name}`;
    await recordTeamEvent(tx, ctx, { subjectId: id, type: "organization.renamed", summary });
  });
  return { id };
}
