import { log } from "@/lib/base/logging/log";

interface Aside {
  run(id: string): Promise<boolean>;
  drain(): Promise<void>;
}

/**
 * A job that returns at once, and does its waiting outside the worker's few slots, which a hanging server would fill.
 * With `most` under way in this process, it leaves the row for the sweeper to queue again.
 */
export function aside(job: string, work: (id: string, stopping: AbortSignal) => Promise<void>, most = Infinity): Aside {
  const running = new Map<Promise<void>, AbortController>();
  return {
    async run(id) {
      if (running.size >= most) return false;
      const stopping = new AbortController();
      const done: Promise<void> = work(id, stopping.signal)
        .catch((err: unknown) => log.error({ err, job, id }, "A job failed"))
        .finally(() => running.delete(done));
      running.set(done, stopping);
      return true;
    },
    async drain() {
      for (const stopping of running.values()) stopping.abort();
      await Promise.all(running.keys());
    },
  };
}
