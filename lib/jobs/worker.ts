import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Task } from "graphile-worker";
import { SECOND } from "@/lib/clock";
import { requestMovedWebhooks } from "@/lib/connections/subscribe";
import { log } from "@/lib/log";
import { ProviderError } from "@/lib/providers/errors";
import { JOBS } from "./registry";
import { sweep } from "./sweep";

export interface Worker {
  /** Lets running jobs finish, and takes no more. */
  stop(): Promise<void>;
  /** Settles when the worker has ended, for whatever reason. */
  ended: Promise<void>;
}

export async function startWorker(databaseUrl: string): Promise<Worker> {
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
    },
  };
}

/** The rows decide when to try again, so a job that fails is logged and forgotten. */
function asTask(name: string, job: (id: string) => Promise<unknown>): Task {
  return (id) =>
    job(String(id)).then(
      () => {},
      (err: unknown) => {
        if (err instanceof ProviderError)
          log.warn({ job: name, id, code: err.code }, "The provider did not answer a job");
        else log.error({ err, job: name, id }, "A job failed");
      },
    );
}

async function sweepUntil(stopped: AbortSignal): Promise<void> {
  while (!stopped.aborted) {
    await sweep();
    await sleep(SECOND, undefined, { signal: stopped }).catch(() => {});
  }
}
