import { fromNow, MINUTE, now } from "@/lib/clock";
import type { Feature } from "@/lib/wiring/feature";
import { leftoverKinds, sealBatch } from "./seal";

const BATCHES_A_JOB = 10;

let restUntil = new Date(0);

/** A worker looks as it starts, and then each minute, since a process of an earlier release may still be writing. */
async function due(): Promise<{ id: string }[]> {
  if (restUntil > now()) return [];
  const kinds = await leftoverKinds();
  if (kinds.length === 0) restUntil = fromNow(MINUTE);
  return kinds.map((id) => ({ id }));
}

async function run(kind: string): Promise<void> {
  for (let batch = 0; batch < BATCHES_A_JOB; batch++) if ((await sealBatch(kind)) === 0) return;
}

export const leftoverWiring: Feature = { jobs: { seal_leftovers: { run, due } } };
