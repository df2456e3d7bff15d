import { sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import type { Context } from "@/lib/access/context";
import { scopeOf } from "./scope";

export const CHANNEL = "paydesk_changes";

const watchers = new Map<string, Set<() => void>>();
let listening: Promise<unknown> | undefined;

const userKey = (userId: string): string => `user:${userId}`;

function wake(group: Iterable<() => void> = []): void {
  for (const watcher of group) watcher();
}

/** Wakes one person's open pages, whatever they show, when the transaction commits. */
export async function wakeUser(tx: Executor, userId: string): Promise<void> {
  await tx.execute(sql`select pg_notify(${CHANNEL}, ${userKey(userId)})`);
}

/** Calls back whenever the member's data changes, or the member switches, in any process. Returns the way to stop. */
export async function watchChanges(ctx: Context, onChange: () => void): Promise<() => void> {
  // One LISTEN serves the whole process. After it reconnects, everyone may have missed something.
  listening ??= db()
    .$client.listen(
      CHANNEL,
      (key) => wake(watchers.get(key)),
      () => wake([...watchers.values()].flatMap((group) => [...group])),
    )
    .catch((error: unknown) => {
      listening = undefined;
      throw error;
    });
  await listening;

  const groups = [scopeOf(ctx), userKey(ctx.actor.id)].map((key) => {
    const group = watchers.get(key) ?? new Set();
    watchers.set(key, group.add(onChange));
    return group;
  });
  return () => {
    for (const group of groups) group.delete(onChange);
  };
}
