import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import postgres from "postgres";
import { readPrivate, writePrivate } from "@/cli/data-dir";
import { freePort } from "@/cli/ports";
import { readCells } from "@/test/dump";
import { requireNoLeaks } from "../secrets/scan";
import { errorsIn, paydesk, readDemo, runDir, scratchDir } from "./process";

// Loading the sample data takes most of a first start, so a run does it once, and each demo starts from a copy.

/** The work that a first start leaves to the worker. */
const UNFINISHED = `
  select 'a webhook' from webhooks where outcome = 'received'
  union select 'the failed payout' where not exists (select from payouts where reference = 'PO-399' and status = 'failed')
  union select task_identifier from graphile_worker.jobs where run_at <= now()
  union select 'the comparison' where not exists (select from comparisons where finished_at is not null)`;

/** The sample's accounts that are overdrawn at the end of some day. */
const OVERDRAWN = `
  select account, day from (
    select account, day, sum(sum(amount)) over (partition by account order by day) as balance
    from (select debit, day, amount from postings union all select credit, day, -amount from postings) sides (account)
    where account in ('float', 'clearing', 'bank') group by account, day
  ) days where balance < 0`;

async function query(url: string, text: string, ...values: string[]) {
  const sql = postgres(url, { max: 1 });
  return [...(await sql.unsafe(text, values).finally(() => sql.end()))];
}

/** A webhook that was first sent before the web app was up is sent again later, to an address that no copy has. */
async function unfinished({ databaseUrl, sandboxUrl }) {
  const { undelivered } = await (await fetch(`${sandboxUrl}/control/books`)).json();
  return { undelivered, work: await query(databaseUrl, UNFINISHED) };
}

async function runDemo(dataDir: string, env = {}) {
  const run = paydesk(["demo"], { PAYDESK_DATA_DIR: dataDir, PORT: String(await freePort()), ...env });
  if (!(await run.ready)) throw new Error(`The demo did not start:\n${run.output()}`);
  return { ...readDemo(dataDir), dataDir, output: run.output, stop: run.stop };
}

/** A first start, as by `npm start`, which builds the web app if need be. */
export async function seed() {
  const dataDir = join(runDir(), "seeded");
  const { databaseUrl, sandboxUrl, output, stop } = await runDemo(dataDir);
  const cells = await expect
    .poll(() => unfinished({ databaseUrl, sandboxUrl }), { timeout: 400_000, intervals: [500] })
    .toEqual({ undelivered: 0, work: [] })
    .then(async () => expect(await query(databaseUrl, OVERDRAWN)).toEqual([]))
    .then(() => readCells(databaseUrl))
    .finally(stop);
  requireNoLeaks({ dataDir, cells, output: output() });
  expect(errorsIn(output())).toEqual([]);

  // Each copy finds ports of its own, and none has to outlast a power cut.
  for (const file of ["postgres.json", "sandbox.json"])
    writePrivate(dataDir, file, { ...readPrivate(dataDir, file), port: undefined, mailPort: undefined });
  appendFileSync(join(dataDir, "postgres/postgresql.auto.conf"), "fsync = off\n");
}

/** Fills a directory with the data of a demo that has run once. Its files keep their owners, as PostgreSQL needs. */
export function copySeeded(dataDir: string) {
  execFileSync("cp", ["-a", `${join(runDir(), "seeded")}/.`, dataDir]);
}

/** A demo with the sample data, for the caller alone. It has what demo.json has. */
export async function startDemo(env = {}) {
  const dataDir = scratchDir();
  copySeeded(dataDir);
  const demo = await runDemo(dataDir, env);
  const receiver = `${demo.sandboxUrl}/receiver`;
  await query(demo.databaseUrl, "update endpoints set url = $1 where name = 'Sample receiver'", receiver);
  const remove = () => rmSync(dataDir, { recursive: true, force: true });
  return {
    ...demo,
    errors: () => errorsIn(demo.output()),
    /** Stops it, and scans it for secrets. */
    async stop() {
      try {
        const cells = await readCells(demo.databaseUrl).finally(demo.stop);
        requireNoLeaks({ dataDir, cells, output: demo.output() });
      } finally {
        remove();
      }
    },
    /** Stops it with no scan, for a test that fills the tables itself. */
    discard: () => demo.stop().finally(remove),
  };
}

export type Demo = Awaited<ReturnType<typeof startDemo>>;
