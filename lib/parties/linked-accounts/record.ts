import type { Executor } from "@/db/client";
import type { Actor, Owner } from "@/lib/base/types/access";
import { type NewEvent, recordEvent } from "@/lib/platform/events/record";

/** Puts an event on an account's timeline and its customer's. */
export function recordOnAccount(
  tx: Executor,
  account: Owner & { id: string; customerId: string },
  actor: Actor,
  event: Pick<NewEvent, "type" | "summary" | "detail" | "publicData">,
): Promise<void> {
  const about = { subjectId: account.id, parentId: account.customerId, type: `account.${event.type}` };
  return recordEvent(tx, { ...account, actor }, { ...event, ...about });
}
