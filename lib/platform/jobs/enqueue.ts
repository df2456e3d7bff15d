import { sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { now } from "@/lib/base/clock";
import { currentRequestId } from "@/lib/base/logging/request";

/** Lower runs first: sending money never waits behind housekeeping. */
const PRIORITIES = {
  send_instruction: 0,
  withdraw_attempt: 0,
  apply_webhook: 1,
  allocate_earlier: 2,
  poll_status: 2,
  poll_mandate: 2,
  poll_subscription: 2,
  identify_account: 2,
  collect_mandate: 3,
  fetch_files: 3,
  keep_grant: 3,
  revoke_tokens: 3,
  advance_batch: 2,
  catch_up: 1,
  send_email: 3,
  send_code: 2,
  send_messages: 6,
  queue_reminders: 6,
  deliver_events: 2,
  count_debits: 4,
  check_alerts: 4,
  watch_connection: 4,
  verify_account: 3,
  compare_books: 6,
  watch_hold: 3,
  watch_card: 4,
  watch_terminal: 3,
  sync_softycomp: 4,
  refresh_float: 3,
  register_webhook: 3,
  read_schema: 3,
  import_page: 4,
  advance_import: 5,
  read_settlement: 5,
  prune_logs: 7,
} as const;

export type JobName = keyof typeof PRIORITIES;

export const JOB_NAMES = Object.keys(PRIORITIES) as JobName[];

/**
 * Queues a job for each row id, as part of the caller's transaction. A job is only a nudge: the row
 * says what is due, and the sweeper queues it again if the job is lost. So each gets one attempt.
 * A job that is already queued keeps its place, unless `runAt` gives it another.
 */
export async function enqueue(tx: Executor, name: JobName, ids: string[], runAt?: Date): Promise<void> {
  if (ids.length === 0) return;
  // It counts from this statement. From the transaction's start, the job would run before its row is due, and be wasted.
  const delay = runAt ? Math.max(0, runAt.getTime() - now().getTime()) : 0;
  // The request id travels as a flag, so that the payload is the bare id.
  // The sweeper has none of its own, and keeps that of the job which it queues again.
  const requestId = currentRequestId();
  const flags = requestId
    ? sql`array[${requestId}::text]`
    : sql`array(select jsonb_object_keys(flags) from graphile_worker.jobs where key = ${name} || ':' || ids.id)`;
  await tx.execute(sql`
    select graphile_worker.add_job(
      ${name}, to_json(id), job_key => ${name} || ':' || id, max_attempts => 1, priority => ${PRIORITIES[name]},
      job_key_mode => ${runAt ? "replace" : "preserve_run_at"}, flags => ${flags},
      run_at => clock_timestamp() + ${delay} * interval '1 millisecond'
    )
    from json_array_elements_text(${JSON.stringify(ids.toSorted())}::json) as ids(id)`);
}

/** Drops the waiting jobs of rows that are being deleted. */
export async function dequeue(tx: Executor, ids: string[]): Promise<void> {
  await tx.execute(sql`
    select graphile_worker.remove_job(key) from graphile_worker.jobs
    where locked_at is null and split_part(key, ':', 2) in (select json_array_elements_text(${JSON.stringify(ids)}::json))`);
}

/**
 * The ids for which no job is waiting. Queueing a backlog again each second would slow the workers just when they are
 * behind. Only for rows that are committed: a waiting job could run before a transaction's change can be seen.
 */
export async function withoutJob(name: JobName, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return ids;
  const rows = await db().execute<{ id: string }>(sql`
    select id from json_array_elements_text(${JSON.stringify(ids)}::json) as ids(id)
    where not exists (
      select from graphile_worker.jobs
      where key = ${name} || ':' || ids.id and locked_at is null and attempts < max_attempts)`);
  return rows.map(({ id }) => id);
}

/** For how many milliseconds the oldest job of this name has been waiting for a worker. */
export async function longestWait(name: JobName): Promise<number> {
  const [row] = await db().execute<{ waited: number | null }>(sql`
    select date_part('epoch', now() - min(run_at)) * 1000 as waited from graphile_worker.jobs
    where task_identifier = ${name} and locked_at is null and attempts < max_attempts`);
  return Math.max(0, row?.waited ?? 0);
}
