import type { Context } from "@/lib/access/context";
import { currentOwners } from "@/lib/access/member-context";
import { openSessionIds } from "@/lib/auth/session";
import { inGroups } from "@/lib/groups";
import { scopeOf } from "./scope";

interface Question {
  ctx: Context;
  stays: boolean;
}

// One change wakes every stream of an organization at once, and they share two queries.
const ask = inGroups(500, async (questions: Question[]) => {
  const [owners, open] = await Promise.all([
    currentOwners(questions.map(({ ctx }) => ctx.actor.id)),
    openSessionIds(questions.flatMap(({ ctx }) => ctx.session?.id ?? [])),
  ]);
  for (const question of questions) {
    const { ctx } = question;
    const owner = owners.get(ctx.actor.id);
    question.stays =
      owner !== undefined && scopeOf(owner) === scopeOf(ctx) && (!ctx.session || open.has(ctx.session.id));
  }
});

/** Whether a member is still signed in, and still in this organization and mode. False if that cannot be found out. */
export async function stillThere(ctx: Context): Promise<boolean> {
  const question = { ctx, stays: false };
  await ask("streams", question).catch(() => {});
  return question.stays;
}
