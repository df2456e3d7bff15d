import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { MINUTE, SECOND, setClock } from "@/lib/base/clock";
import type { Cluster } from "./cluster";
import { compare } from "./compare";
import type { World } from "./merchant";
import { readOurs } from "./ours";
import { GaveUp } from "./persist";
import { sendWaitingCollections } from "./stories/mandates";
import { readTheirs } from "./theirs";
import type { Asked, Books, Violation } from "./types";

/** Longer than Paydesk waits for a terminal's webhook, doubts a refusal, or backs off. */
const SKIP = 6 * MINUTE;
const SKIPS = 4;
const SKIP_EVERY = 9 * SECOND;

interface Work extends Record<string, number> {
  instructions: number;
  webhooks: number;
  batches: number;
  watches: number;
  sending: number;
}

/** How many jobs wait for a worker, and for how many seconds the oldest has. */
export async function readQueue(): Promise<{ jobs: number; late: number }> {
  const [queue] = await db().execute<{ jobs: number; late: number }>(sql`
    select count(*)::int as jobs, coalesce(extract(epoch from now() - min(run_at)), 0)::int as late
    from graphile_worker.jobs where locked_at is null and attempts = 0 and run_at <= now()`);
  return queue ?? { jobs: 0, late: 0 };
}

/** What Paydesk has yet to do. An instruction that a person has been told of is the comparison's to judge. */
async function workLeft(): Promise<Work> {
  const [work] = await db().execute<Work>(sql`
    select
      (select count(*)::int from instructions where due_at is not null and not (uncertain_at is not null and exists (
        select from attention_items item
        where item.subject_id = instructions.subject_id and item.kind = 'no_answer' and resolved_at is null
      ))) as instructions,
      (select count(*)::int from webhooks where outcome = 'received') as webhooks,
      (select count(*)::int from batches where status = 'sending') as batches,
      (select count(*)::int from terminal_watches) as watches,
      (select count(*)::int from instructions where state = 'sending' and uncertain_at is null) as sending`);
  return work as Work;
}

/**
 * With the faults off, waits until nothing is left to do and the books agree, or until more time would change nothing.
 * Paydesk gets no help but time: the workers' clocks skip ahead.
 */
export async function settle(
  cluster: Cluster,
  world: World,
  { asked, seconds, say }: { asked: Asked[]; seconds: number; say: (line: string) => void },
): Promise<{ books: Books; violations: Violation[] }> {
  await world.control("faults");
  const deadline = Date.now() + seconds * SECOND;
  let [skips, skippedAt] = [0, Date.now() - SKIP_EVERY / 2];

  for (;;) {
    await sleep(3 * SECOND);
    await sendWaitingCollections(world).catch((error) => {
      if (!(error instanceof GaveUp)) throw error;
    });
    await world.control("debits", { action: "collect" });

    const [{ sending, ...work }, { jobs }] = await Promise.all([workLeft(), readQueue()]);
    const [ours, { theirs, undelivered }] = await Promise.all([readOurs(), readTheirs(world.sandboxUrl)]);
    const books = { asked, ours, theirs, accounts: [], balances: [] };
    const differences = compare(books).violations.length;
    const left = Object.entries({ ...work, undelivered }).filter(([, count]) => count > 0);
    const summary = left.map(([what, count]) => `${count} ${what}`).join(", ");
    say(`settling: ${summary || "nothing"} left, ${jobs} jobs queued, ${differences} differences`);

    const rested = Date.now() - skippedAt >= SKIP_EVERY && jobs < 20;
    if (left.length === 0 && (differences === 0 || (skips === SKIPS && rested))) return { books, violations: [] };
    if (Date.now() > deadline) {
      const detail = `After ${seconds} seconds there were still ${summary || `${jobs} jobs`}.`;
      return { books, violations: [{ check: "never_quiet", subject: "the run", detail }] };
    }
    // A skip would end the lease of an attempt that is under way, and makes every poll due at once.
    if (skips < SKIPS && sending === 0 && work.batches === 0 && (rested || (skips === 0 && work.instructions === 0))) {
      const ahead = ++skips * SKIP;
      for (const worker of cluster.workers) worker.tell(ahead);
      setClock(() => new Date(Date.now() + ahead));
      await world.control("clock", { advanceSeconds: SKIP / SECOND });
      skippedAt = Date.now();
    }
  }
}
