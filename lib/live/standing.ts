import type { Context } from "@/lib/access/context";
import { currentOwners } from "@/lib/access/member-context";
import { openSessionIds } from "@/lib/auth/session";
import { inGroups } from "@/lib/groups";
import { scopeOf } from "./scope";

// One change wakes every stream of an organization at once, and they share two queries.
const ask = inGroups(500, (members: Context[]) =>
  Promise.all([
    currentOwners(members.map(({ actor }) => actor.id)),
    openSessionIds(members.flatMap(({ session }) => session?.id ?? [])),
  ]),
);

/** Whether a member is still signed in, and still in this organization and mode. False if that cannot be found out. */
export async function stillThere(ctx: Context): Promise<boolean> {
  const answer = await ask("streams", ctx).catch(() => null);
  if (!answer) return false;
  const [owners, open] = answer;
  const owner = owners.get(ctx.actor.id);
  return owner !== undefined && scopeOf(owner) === scopeOf(ctx) && (!ctx.session || open.has(ctx.session.id));
}
