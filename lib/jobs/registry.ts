import { and, eq, lte, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { webhooks } from "@/db/schema/webhooks";
import { fromNow, SECOND } from "@/lib/clock";
import { sendInstruction } from "@/lib/instructions/send";
import { pollStatus } from "@/lib/status/poll";
import { MOVEMENT_TABLES } from "@/lib/status/tables";
import { applyWebhooks } from "@/lib/webhooks/apply";
import type { Feature, Job } from "@/lib/wiring/feature";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import { BATCH, takeDue } from "./due";
import { type JobName, longestWait } from "./enqueue";

/** A job that is only this late is probably just waiting its turn. */
const GRACE = 2 * SECOND;

const CORE: Feature["jobs"] = {
  send_instruction: { run: sendInstruction, due: () => overdue(instructions, instructions.dueAt) },
  apply_webhook: {
    run: applyWebhooks,
    // A job may carry several, so its key does not tell whose it is. One that came after the oldest job is in a queue.
    due: async () =>
      overdue(webhooks, webhooks.createdAt, eq(webhooks.outcome, "received"), await longestWait("apply_webhook")),
  },
  poll_status: {
    run: pollStatus,
    due: async () =>
      (await Promise.all(Object.values(MOVEMENT_TABLES).map((table) => takeDue(table, "nextPollAt")))).flat(),
  },
};

export const JOBS = [CORE, ...FEATURE_WIRING.map(({ jobs }) => jobs)].flatMap((jobs) => Object.entries(jobs ?? {})) as [
  JobName,
  Job,
][];

function overdue(
  table: typeof instructions | typeof webhooks,
  since: PgColumn,
  only?: SQL,
  backlog = 0,
): PromiseLike<{ id: string }[]> {
  return db()
    .select({ id: table.id })
    .from(table)
    .where(and(only, lte(since, fromNow(-GRACE - backlog))))
    .orderBy(since)
    .limit(BATCH);
}
