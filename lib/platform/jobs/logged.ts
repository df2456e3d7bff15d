import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "@/lib/base/clock";
import { newId } from "@/lib/base/ids";
import { log } from "@/lib/base/logging/log";
import { withRequestId } from "@/lib/base/logging/request";
import { stopwatch } from "@/lib/base/logging/stopwatch";
import { ProviderError } from "@/lib/providers/errors";
import { onProviderCall } from "@/lib/providers/watch";

interface Line {
  job: string;
  id: string;
  providerCalls: number;
}

const running = new AsyncLocalStorage<Line>();

onProviderCall(() => {
  const line = running.getStore();
  if (line) line.providerCalls++;
});

const MONEY_JOBS = ["send_instruction", "withdraw_attempt", "apply_webhook", "collect_mandate"];
const moving = new Set<Promise<void>>();

/** For work that is about to keep the processor to itself: waits for this process's jobs that move money, if not for long. */
export async function giveWayToMoney(patience = 2 * SECOND): Promise<void> {
  if (moving.size > 0) await Promise.race([Promise.all(moving), sleep(patience, undefined, { ref: false })]);
}

/**
 * Runs a job under the id of the request that queued it, or a new one, and logs one line. It never throws.
 * The sweeper's routine checks are logged at `debug`, unless they call a provider or return `true`.
 */
export function loggedJob(
  { job, id, requestId }: { job: string; id: string; requestId?: string },
  run: (id: string) => Promise<unknown>,
): Promise<void> {
  const line: Line = { job, id, providerCalls: 0 };
  const elapsed = stopwatch();
  const done = withRequestId(requestId ?? newId("apiRequest"), async () => {
    try {
      const worked = (await running.run(line, run, id)) === true;
      log[requestId || worked || line.providerCalls > 0 ? "info" : "debug"]({ ...line, ms: elapsed() }, "Ran a job");
    } catch (err) {
      const fields = { ...line, ms: elapsed() };
      if (err instanceof ProviderError) log.warn({ ...fields, code: err.code }, "The provider did not answer a job");
      else log.error({ ...fields, err }, "A job failed");
    }
  });
  if (MONEY_JOBS.includes(job)) moving.add(done);
  return done.finally(() => moving.delete(done));
}
