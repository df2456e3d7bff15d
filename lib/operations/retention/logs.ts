import { and, eq, inArray, isNotNull, isNull, lt, notExists, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { apiRequests } from "@/db/schema/api-clients";
import { attentionItems } from "@/db/schema/attention";
import { exchanges, instructions } from "@/db/schema/instructions";
import { rateLimits } from "@/db/schema/limits";
import { messages } from "@/db/schema/messages";
import { webhooks } from "@/db/schema/webhooks";
import { settings } from "@/lib/base/settings";
import { OPEN_STATUSES } from "@/lib/engine/status/moves";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";

interface Log {
  /** How long it is kept. Undefined is for good. */
  days(): number | undefined;
  /** Drops up to `limit` of what is older than `before` and no longer needed. Returns how many. */
  drop(before: Date, limit: number): Promise<number>;
}

/** Idempotency keys and their answers are not logs: a repeat must read the same however late it comes. */
export const LOGS = {
  webhooks: {
    days: () => settings().PAYDESK_KEEP_WEBHOOKS_DAYS,
    // The row stays, since its delivery id is how a repeat is known.
    async drop(before, limit) {
      const { id, createdAt, sealedBody, outcome, subjectId } = webhooks;
      const done = and(
        isNotNull(sealedBody),
        isNotNull(subjectId),
        inArray(outcome, ["applied", "unchanged", "conflict"]),
        settled(subjectId),
      );
      const batch = oldest(id, createdAt, before, limit, done);
      return (await db().update(webhooks).set({ sealedBody: null }).where(inArray(id, batch))).count;
    },
  },
  exchanges: {
    days: () => settings().PAYDESK_KEEP_EXCHANGES_DAYS,
    drop: deleting(exchanges.id, exchanges.createdAt, () => settled(exchanges.subjectId)),
  },
  apiRequests: {
    days: () => settings().PAYDESK_KEEP_API_REQUESTS_DAYS,
    drop: deleting(apiRequests.id, apiRequests.createdAt),
  },
  // Longer than any schedule of reminders, which asks what has been sent. The timeline keeps each outcome.
  messages: { days: () => 400, drop: deleting(messages.id, messages.endedAt) },
  // Nothing reads a counter once its time is up, so it needs no setting.
  rateLimits: { days: () => 1, drop: deleting(rateLimits.key, rateLimits.resetsAt) },
} satisfies Record<string, Log>;

function deleting(key: PgColumn, time: PgColumn, done?: () => SQL | undefined): Log["drop"] {
  return async (before, limit) => {
    const batch = oldest(key, time, before, limit, done?.());
    return (
      await db()
        .delete(key.table as PgTable)
        .where(inArray(key, batch))
    ).count;
  };
}

/** A row that someone holds, as a replay does, waits for the next pass. */
function oldest(key: PgColumn, time: PgColumn, before: Date, limit: number, done: SQL | undefined) {
  return db()
    .select({ key })
    .from(key.table as PgTable)
    .where(and(lt(time, before), done))
    .orderBy(time)
    .limit(limit)
    .for("update", { skipLocked: true });
}

/** What the provider said is the evidence while its subject's money is moving, or a request or a person is waiting. */
function settled(subject: PgColumn): SQL | undefined {
  return and(
    noRow(attentionItems.subjectId, subject, isNull(attentionItems.resolvedAt)),
    noRow(instructions.subjectId, subject, isNotNull(instructions.dueAt)),
    ...Object.values(MOVEMENT_TABLES).map((table) => noRow(table.id, subject, inArray(table.status, OPEN_STATUSES))),
  );
}

function noRow(column: PgColumn, subject: PgColumn, condition: SQL): SQL {
  return notExists(
    db()
      .select({ column })
      .from(column.table as PgTable)
      .where(and(eq(column, subject), condition)),
  );
}
