import { and, eq, inArray, lte, ne, or, sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type MessageRow, messageSettings, messages } from "@/db/schema/messages";
import { DAY, fromNow, now } from "@/lib/base/clock";
import { addDays } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import type { MessageStatus } from "@/lib/base/types/messages";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { these } from "./claim";
import type { Sender } from "./load";
import { AT_NIGHT, DAYTIME, labelOf, MORNING } from "./words";

const ENDINGS = { sent: "was sent", failed: "could not be delivered", withheld: "was not sent" };

/** Ends messages, and tells their timelines. `detail` goes into the audit log, so it names no address. */
export async function end(
  rows: MessageRow[],
  status: Exclude<MessageStatus, "queued">,
  detail: string,
  recipient?: string | null,
): Promise<void> {
  await db().transaction(async (tx) => {
    const sealedContent = sql`case when ${messages.kind} <> 'code' then ${messages.sealedContent} end`;
    const ended = await tx
      .update(messages)
      .set({ status, detail, recipient, sealedContent, dueAt: null, endedAt: now() })
      .where(these(rows))
      .returning();
    await Promise.all(
      ended.map(({ kind, subjectId, partyId, ...row }) => {
        const event = { type: `message.${status}`, summary: `${labelOf(kind)} ${ENDINGS[status]}`, detail };
        const parentId = partyId === subjectId ? null : partyId;
        return recordEvent(tx, { ...row, actor: PAYDESK }, { ...event, subjectId, parentId });
      }),
    );
  });
}

export async function tryLater(rows: MessageRow[], delay: number, detail: string): Promise<void> {
  const attempts = sql`${messages.attempts} + 1`;
  await db()
    .update(messages)
    .set({ attempts, detail, dueAt: fromNow(delay) })
    .where(these(rows));
  for (const row of rows) await wakePages(db(), row, row.subjectId);
}

/** Puts these off with all else of the sender's that is due, so that a backlog is not taken up one by one. */
export async function putOff(rows: MessageRow[], sender: Sender, until: Date | "morning", detail = AT_NIGHT) {
  const day = addDays(sender.today, sender.hour < DAYTIME.from ? 0 : 1);
  const dueAt = until === "morning" ? sql`${`${day} ${MORNING}`}::timestamp at time zone ${sender.timeZone}` : until;
  const due = and(ownedBy(messages, sender), lte(messages.dueAt, now()), ne(messages.kind, "code"));
  const free = db()
    .select({ id: messages.id })
    .from(messages)
    .where(or(these(rows), due));
  await db()
    .update(messages)
    .set({ dueAt, detail })
    .where(inArray(messages.id, free.for("no key update", { skipLocked: true })));
}

/**
 * After a restore, whatever waits may have gone already, and so may the reminders up to today. Without an owner, it is
 * for the whole database.
 */
export async function withholdAfterRestore(tx: Executor, owner?: Owner): Promise<void> {
  const detail = "Paydesk was restored from a backup, and it may have been sent before then.";
  await tx
    .update(messages)
    .set({ status: "withheld", detail, dueAt: null, endedAt: now() })
    .where(and(eq(messages.status, "queued"), owner && ownedBy(messages, owner)));
  const tomorrow = sql`(select (${fromNow(DAY).toISOString()}::timestamptz at time zone o.time_zone)::date
    from organizations o where o.id = ${messageSettings.organizationId})`;
  await tx
    .update(messageSettings)
    .set({ remindFrom: tomorrow })
    .where(owner && ownedBy(messageSettings, owner));
}
