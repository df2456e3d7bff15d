import { type Batch, batches } from "@/db/schema/batches";
import type { Approvable } from "@/lib/engine/approvals/approvable";
import type { Feature } from "@/lib/engine/registry/feature";
import { takeDue } from "@/lib/platform/jobs/due";
import { advanceBatch } from "./advance";
import { dropBatch, OF_CANCELLED_BATCH } from "./cancel";
import { startBatch } from "./confirm";
import { laterDuplicates } from "./later-duplicates";
import { lockBatch } from "./load";
import { whyMisread } from "./misread";
import { payeeObstacle } from "./payees";

const approval: Approvable<Batch> = {
  lock: lockBatch,
  fingerprint: ({ version }) => version,
  obstacle: async (tx, batch) => (await whyMisread(tx, batch)) ?? payeeObstacle(tx, batch),
  release: startBatch,
  drop: dropBatch,
};

export const batchWiring: Feature = {
  approvalNews: laterDuplicates,
  approvals: { batch: approval },
  calledOff: OF_CANCELLED_BATCH,
  jobs: { advance_batch: { run: advanceBatch, due: () => takeDue(batches, "dueAt") } },
};
