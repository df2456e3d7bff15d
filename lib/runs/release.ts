import { and, eq, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import type { Run } from "@/db/schema/runs";
import type { Actor } from "@/lib/access/types";
import { changeStatus } from "@/lib/status/change";
import { among, lockCollections } from "./lock";

/**
 * Puts back what the provider has not accepted of a run. Each collection keeps its nonce, so even if the
 * provider did take it, sending it in another run cannot collect it twice. Returns how many went back.
 */
export async function releaseCollections(tx: Transaction, run: Run, actor: Actor): Promise<number> {
  const unaccepted = and(eq(payments.runId, run.id), inArray(payments.status, ["queued", "pending"]));
  const held = await lockCollections(tx, unaccepted);
  const ids = held.map(({ payment }) => payment.id);
  await tx.update(payments).set({ runId: null }).where(among(payments.id, ids));

  for (const { payment, mandate } of held) {
    let row = { ...payment, runId: null };
    if (row.status === "pending") {
      const back = { status: "queued", statusReason: null, statusDetail: null } as const;
      await changeStatus(tx, row, { ...back, summary: "Went back to wait for a new run" }, { actor });
      row = { ...row, ...back };
    }
    const why = whyNotCollectable(mandate, row);
    if (why) await withdrawCollection(tx, row, why);
  }
  return held.length;
}
