import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { refreshFloat } from "@/lib/engine/float/refresh";
import type { Feature } from "@/lib/engine/registry/feature";
import { takeDue } from "@/lib/platform/jobs/due";
import { reviewFloat } from "./review";

/** Takes a reading, and compares it with the ledger. */
export async function readFloat(connectionId: string): Promise<void> {
  await refreshFloat(connectionId);
  await db().transaction((tx) => reviewFloat(tx, connectionId));
}

export const floatWiring: Feature = {
  jobs: { refresh_float: { run: readFloat, due: () => takeDue(connections, "floatDueAt") } },
};
