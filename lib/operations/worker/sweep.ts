import { db } from "@/db/client";
import { log } from "@/lib/base/logging/log";
import { allJobs } from "@/lib/engine/registry/feature";
import { findQuietColumns } from "@/lib/platform/jobs/due";
import { enqueue, withoutJob } from "@/lib/platform/jobs/enqueue";

/** Queues a job for everything that the rows say is due. This is what recovers from any crash or lost webhook. */
export async function sweep(): Promise<void> {
  await findQuietColumns().catch((err: unknown) => log.error({ err }, "A sweep failed"));
  for (const [name, job] of allJobs()) {
    try {
      const due = ((await job.due?.()) ?? []).map(({ id }) => id);
      await enqueue(db(), name, await withoutJob(name, due));
    } catch (err) {
      log.error({ err, job: name }, "A sweep failed");
    }
  }
}
