import type { Transaction } from "@/db/client";
import type { ApiClient } from "@/db/schema/api-clients";
import { apiClients } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { AppError, found } from "@/lib/errors";

/** The caller's own client, held until the transaction ends. Requests can still be logged against it meanwhile. */
export async function lockClient(tx: Transaction, ctx: Context, id: unknown): Promise<ApiClient> {
  return found(
    await tx
      .select()
      .from(apiClients)
      .where(ownedRow(apiClients, ctx, id))
      .for("no key update"),
    "API client",
  );
}

export function refuseRevoked(client: ApiClient): void {
  if (client.revokedAt) throw new AppError("conflict", "This client was revoked, which is final. Create a new one.");
}
