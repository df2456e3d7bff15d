import { db } from "@/db/client";
import { log } from "@/lib/log";
import { enqueue, withoutJob } from "./enqueue";
import { JOBS } from "./registry";

/** Queues a job for everything that the rows say is due. This is what recovers from any crash or lost webhook. */
export async function sweep(): Promise<void> {
  for (const [name, job] of JOBS) {
    try {
      const due = ((await job.due?.()) ?? []).map(({ id }) => id);
      await enqueue(db(), name, await withoutJob(name, due));
    } catch (err) {
      log.error({ err, job: name }, "A sweep failed");
    }
  }
}
