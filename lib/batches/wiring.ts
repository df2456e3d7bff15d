import { type Batch, batches } from "@/db/schema/batches";
import type { Approvable } from "@/lib/approvals/approvable";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { advanceBatch } from "./advance";
import { dropBatch, OF_CANCELLED_BATCH } from "./cancel";
import { startBatch } from "./confirm";
import { lockBatch } from "./lock";
import { payeeObstacle } from "./payees";

const approval: Approvable<Batch> = {
  lock: lockBatch,
  fingerprint: ({ version }) => version,
  obstacle: payeeObstacle,
  release: startBatch,
  drop: dropBatch,
};

export const batchWiring: Feature = {
  approvals: { batch: approval },
  calledOff: OF_CANCELLED_BATCH,
  jobs: { advance_batch: { run: advanceBatch, due: () => takeDue(batches, "dueAt") } },
};
