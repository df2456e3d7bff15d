import { and, eq, inArray, lte, ne, type SQL, sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { mergedCustomers } from "@/db/schema/customers";
import { type MessageRow, messages } from "@/db/schema/messages";
import { fromNow, MINUTE, now } from "@/lib/base/clock";
import { GATHER } from "@/lib/platform/messages/causes";
import { lockName } from "@/lib/platform/rows";

const LEASE = 2 * MINUTE;

/** The rows that make one message. The first stands for it. */
export type Group = [MessageRow, ...MessageRow[]];

/** Both values are named, so that the index is entered twice and not read through. */
function isDue(): SQL | undefined {
  return and(sql`${messages.bulk} in (false, true)`, lte(messages.dueAt, now()));
}

export function dueCodes(): PromiseLike<{ id: string }[]> {
  const due = and(eq(messages.bulk, false), lte(messages.dueAt, now()), eq(messages.kind, "code"));
  return db().select({ id: messages.id }).from(messages).where(due).limit(20);
}

export function nextDue(tx: Executor): PromiseLike<MessageRow[]> {
  const due = and(isDue(), ne(messages.kind, "code"));
  return tx.select().from(messages).where(due).orderBy(messages.bulk, messages.dueAt).limit(1);
}

function lease(tx: Executor, which: SQL | undefined) {
  return tx
    .update(messages)
    .set({ dueAt: fromNow(LEASE), detail: null })
    .where(which)
    .returning();
}

export async function claimCode(id: string): Promise<Group | null> {
  const [row] = await lease(db(), and(eq(messages.id, id), lte(messages.dueAt, now())));
  return row ? [row] : null;
}

/** Leases the next message. An invoice or a reminder brings the customer's others of its kind. */
export function claimNext(): Promise<Group | null> {
  return db().transaction(async (tx) => {
    // Or two senders could each take some of one customer's.
    await lockName(tx, "messages");
    const [next] = await nextDue(tx);
    if (!next) return null;
    const { id, customerId } = mergedCustomers;
    const kept = sql`coalesce((select ${customerId} from ${mergedCustomers} where ${id} = ${next.partyId}), ${next.partyId})`;
    const former = tx.select({ id }).from(mergedCustomers).where(eq(customerId, kept));
    const together =
      next.kind === "invoice" || next.kind === "reminder"
        ? and(sql`${messages.partyId} = any(array(${former}) || ${kept})`, eq(messages.kind, next.kind))
        : eq(messages.id, next.id);
    const rows = await lease(tx, and(together, lte(messages.dueAt, fromNow(GATHER))));
    const [first, ...rest] = rows.toSorted((one, other) => one.id.localeCompare(other.id));
    return first ? [first, ...rest] : null;
  });
}

export function these(rows: MessageRow[]): SQL | undefined {
  const ids = rows.map(({ id }) => id);
  return and(inArray(messages.id, ids), eq(messages.status, "queued"));
}
