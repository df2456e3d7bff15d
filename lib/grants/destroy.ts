import type { Transaction } from "@/db/client";
import { resolveAttention } from "@/lib/attention/items";
import { lockGrant, updateGrant } from "./rows";

/** Wipes a grant's tokens for good. A refresh in flight finds the state, and throws its answer away. */
export async function destroyGrant(tx: Transaction, id: string): Promise<void> {
  const grant = await lockGrant(tx, id);
  await updateGrant(tx, id, {
    state: "destroyed",
    problem: null,
    sealedAccessToken: null,
    sealedRefreshToken: null,
    accessStaleAt: null,
    expiresAt: null,
    keepAliveAt: null,
    leaseUntil: null,
    uncertainAt: null,
    lastError: null,
    retryAt: null,
  });
  if (grant.problem) await resolveAttention(tx, grant.subjectId, ["relink"]);
}
