import { expect } from "@playwright/test";

const HOLD_JOBS = `
  create or replace function public.hold_job() returns trigger language plpgsql as $$
  begin
    new.run_at := '2999-01-01';
    return new;
  end $$;
  create or replace trigger hold_job before insert or update on graphile_worker._private_jobs
    for each row execute function public.hold_job();
  update graphile_worker._private_jobs set run_at = run_at`;

const BUSY = `
  select from graphile_worker._private_jobs where locked_at is not null
  union all select where not exists (select from pg_locks where relation = 'heartbeats'::regclass and not granted)`;

/**
 * Keeps the worker from writing until `sql` is closed, so that whatever is written was written by a request. Jobs are
 * put off, and the sweeper waits to write the heartbeat that ends its round.
 */
export async function holdWorker(sql): Promise<void> {
  await sql.unsafe(HOLD_JOBS);
  await sql.unsafe("begin; lock table heartbeats in exclusive mode");
  await expect.poll(async () => (await sql.unsafe(BUSY)).length, { timeout: 60_000 }).toBe(0);
}
