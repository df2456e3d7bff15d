import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Task } from "graphile-worker";
import { SECOND } from "@/lib/clock";
import { requestMovedWebhooks } from "@/lib/connections/subscribe";
import { log } from "@/lib/log";
import { loggedJob } from "@/lib/logging/job";
import { noteSweep } from "@/lib/metrics/heartbeat";
import { countProviderErrors } from "@/lib/metrics/provider-errors";
import { JOBS } from "./registry";
import { sweep } from "./sweep";

export interface Worker {
  /** Lets running jobs finish, and takes no more. */
  stop(): Promise<void>;
  /** Settles when the worker has ended, for whatever reason. */
  ended: Promise<void>;
}

export async function startWorker(databaseUrl: string): Promise<Worker> {
  countProviderErrors();
  await requestMovedWebhooks();
  const runner = await run({
    connectionString: databaseUrl,
    concurrency: 10,
    maxPoolSize: 10,
    pollInterval: SECOND / 2,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: Object.fromEntries(JOBS.map(([name, job]) => [name, asTask(name, job.run)])),
    logger: new Logger(() => (level, message) => {
      if (level === "error") log.error(message);
    }),
  });

  const stopping = new AbortController();
  const sweeping = sweepUntil(stopping.signal);
  return {
    ended: runner.promise,
    async stop() {
      stopping.abort();
      await Promise.all([sweeping, runner.stop()]);
      await Promise.all(JOBS.map(([, job]) => job.drain?.()));
    },
  };
}

/** The rows decide when to try again, so a job that fails is logged and forgotten. */
function asTask(job: string, work: (id: string) => Promise<unknown>): Task {
  return (id, { job: { flags } }) => loggedJob({ job, id: String(id), requestId: Object.keys(flags ?? {})[0] }, work);
}

async function sweepUntil(stopped: AbortSignal): Promise<void> {
  while (!stopped.aborted) {
    await sweep();
    await noteSweep().catch((err: unknown) => log.warn({ err }, "Could not note a sweep"));
    await sleep(SECOND, undefined, { signal: stopped }).catch(() => {});
  }
}
