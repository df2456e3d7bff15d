import { and, eq, lte, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { instructions } from "@/db/schema/instructions";
import { webhooks } from "@/db/schema/webhooks";
import { fromNow, SECOND } from "@/lib/base/clock";
import { registerWebhook } from "@/lib/engine/connections/subscribe";
import { claimsOn } from "@/lib/engine/float/shortfall";
import { sendInstruction } from "@/lib/engine/outbox/send";
import type { Feature } from "@/lib/engine/registry/feature";
import { MOVEMENT_ROUTES } from "@/lib/engine/status/instructions";
import { pollStatus } from "@/lib/engine/status/poll";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { applyWebhooks } from "@/lib/engine/webhooks-in/apply";
import { BATCH, takeDue } from "@/lib/platform/jobs/due";
import { longestWait } from "@/lib/platform/jobs/enqueue";

/** A job that is only this late is probably just waiting its turn. */
const GRACE = 2 * SECOND;

export const engineWiring: Feature = {
  instructions: MOVEMENT_ROUTES,
  floatClaims: claimsOn,
  jobs: {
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
    register_webhook: { run: registerWebhook, due: () => takeDue(connections, "webhookDueAt") },
  },
};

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
