import type { Transaction } from "@/db/client";
import type { ApiClient } from "@/db/schema/api-clients";
import { apiClients } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { AppError } from "@/lib/errors";

/** The caller's own client, held until the transaction ends. Requests can still be logged against it meanwhile. */
export async function lockClient(tx: Transaction, ctx: Context, id: unknown): Promise<ApiClient> {
  return findOwned(tx, apiClients, ctx, id, "API client", "no key update");
}

export function refuseRevoked(client: ApiClient): void {
  if (client.revokedAt) throw new AppError("conflict", "This client was revoked, which is final. Create a new one.");
}
