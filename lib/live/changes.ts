import { db } from "@/db/client";
import type { Owner } from "@/lib/access/types";

const watchers = new Map<string, Set<() => void>>();
let listening: Promise<unknown> | undefined;

function wake(group: Iterable<() => void> = []): void {
  for (const watcher of group) watcher();
}

/** Calls back whenever the owner's data changes, in any process. Returns the way to stop. */
export async function watchChanges(owner: Owner, onChange: () => void): Promise<() => void> {
  // One LISTEN serves the whole process. After it reconnects, everyone may have missed something.
  listening ??= db()
    .$client.listen(
      "paydesk_changes",
      (key) => wake(watchers.get(key)),
      () => wake([...watchers.values()].flatMap((group) => [...group])),
    )
    .catch((error: unknown) => {
      listening = undefined;
      throw error;
    });
  await listening;

  const key = `${owner.organizationId}:${owner.mode}`;
  const group = watchers.get(key) ?? new Set();
  watchers.set(key, group.add(onChange));
  return () => group.delete(onChange);
}
