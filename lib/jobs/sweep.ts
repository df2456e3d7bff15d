import { and, eq, inArray, lte } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { imports } from "@/db/schema/imports";
import { instructions } from "@/db/schema/instructions";
import { settlements } from "@/db/schema/settlements";
import { webhooks } from "@/db/schema/webhooks";
import { fromNow, now, SECOND } from "@/lib/clock";
import { MOVEMENT_TABLES, type MovementTable } from "@/lib/status/tables";
import { enqueue, type JobName } from "./enqueue";

const BATCH = 200;
/** Before a poll that brought no answer is made again, and between looks at a float. */
const REPEAT = 20 * SECOND;
/** A job that is only this late is probably just waiting its turn. */
const GRACE = 2 * SECOND;

/** Queues a job for everything that the rows say is due. This is what recovers from any crash or lost webhook. */
export async function sweep(): Promise<void> {
  const due: [JobName, () => PromiseLike<{ id: string }[]>][] = [
    ["send_instruction", overdueInstructions],
    ["apply_webhook", unappliedWebhooks],
    ...Object.values(MOVEMENT_TABLES).map((table): (typeof due)[number] => ["poll_status", () => takeDuePolls(table)]),
    ["refresh_float", () => takeDueConnections("floatDueAt")],
    ["register_webhook", () => takeDueConnections("webhookDueAt")],
    ["import_page", () => takeDue(imports, BATCH)],
    // Few at a time: an import finds years of them at once, and they must not fill every worker.
    ["read_settlement", () => takeDue(settlements, 5)],
  ];
  for (const [job, find] of due)
    await enqueue(
      db(),
      job,
      (await find()).map(({ id }) => id),
    );
}

function overdueInstructions() {
  return db()
    .select({ id: instructions.id })
    .from(instructions)
    .where(lte(instructions.dueAt, fromNow(-GRACE)))
    .orderBy(instructions.dueAt)
    .limit(BATCH);
}

function unappliedWebhooks() {
  return db()
    .select({ id: webhooks.id })
    .from(webhooks)
    .where(and(eq(webhooks.outcome, "received"), lte(webhooks.createdAt, fromNow(-GRACE))))
    .orderBy(webhooks.createdAt)
    .limit(BATCH);
}

function takeDuePolls(table: MovementTable) {
  const due = db()
    .select({ id: table.id })
    .from(table)
    .where(lte(table.nextPollAt, now()))
    .orderBy(table.nextPollAt)
    .limit(BATCH)
    .for("no key update", { skipLocked: true });
  return db()
    .update(table)
    .set({ nextPollAt: fromNow(REPEAT) })
    .where(inArray(table.id, due))
    .returning({ id: table.id });
}

function takeDue(table: typeof imports | typeof settlements, limit: number) {
  const due = db()
    .select({ id: table.id })
    .from(table)
    .where(lte(table.dueAt, now()))
    .orderBy(table.dueAt)
    .limit(limit)
    .for("no key update", { skipLocked: true });
  return db()
    .update(table)
    .set({ dueAt: fromNow(REPEAT) })
    .where(inArray(table.id, due))
    .returning({ id: table.id });
}

function takeDueConnections(dueAt: "floatDueAt" | "webhookDueAt") {
  return db()
    .update(connections)
    .set({ [dueAt]: fromNow(REPEAT) })
    .where(lte(connections[dueAt], now()))
    .returning({ id: connections.id });
}
