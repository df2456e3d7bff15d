import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { fromNow, now } from "@/lib/base/clock";
import type { Owner } from "@/lib/base/types/access";
import type { MessageKind } from "@/lib/base/types/messages";

interface Queued {
  kind: MessageKind;
  /** Rows of a subject's id and its customer's or beneficiary's. */
  subjects: SQLWrapper;
  /** Null if someone asked for it. */
  cause: string | null;
  bulk?: boolean | SQL;
  /** In milliseconds. */
  delay?: number;
}

/**
 * Queues a message about each subject, in one statement of the caller's transaction. A subject gets one of a kind for
 * each cause, and has one waiting at most. Returns how many are new.
 */
export async function queueMessages(tx: Executor, owner: Owner, queued: Queued): Promise<number> {
  const { kind, subjects, cause, bulk = false, delay = 0 } = queued;
  const { count } = await tx.execute(sql`
    insert into messages (id, organization_id, mode, created_at, kind, subject_id, party_id, cause, bulk, due_at)
    select 'msg_' || left(md5(gen_random_uuid()::text), 20), ${owner.organizationId}, ${owner.mode},
      ${now().toISOString()}::timestamptz, ${kind}, subject_id, party_id, ${cause}, ${bulk},
      ${fromNow(delay).toISOString()}::timestamptz
    from (${subjects}) as subjects (subject_id, party_id)
    order by subject_id
    on conflict do nothing`);
  return count;
}
