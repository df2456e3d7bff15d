import type { ApiClient } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import type { ClientStatus } from "./rules";
import { clientStatus, lastDayOf, overlapEnd } from "./rules";
import { expandScopes } from "./scopes";
import { secretPrefix } from "./secret";

/** What a page may know of a client: no hash. */
export interface ClientView
  extends Pick<ApiClient, "id" | "name" | "mode" | "scopes" | "createdAt" | "revokedAt" | "lastUsedAt"> {
  status: ClientStatus;
  lastDay: string | null;
  /** `pdsk_test_…a1b2`, or null for a client of the organization's own issuer. */
  secretHint: string | null;
  oldSecretEndsAt: Date | null;
}

export function viewOfClient(ctx: Context, client: ApiClient): ClientView {
  const { id, name, mode, createdAt, revokedAt, lastUsedAt } = client;
  return {
    id,
    name,
    mode,
    createdAt,
    revokedAt,
    lastUsedAt,
    scopes: expandScopes(client.scopes),
    status: clientStatus(client),
    lastDay: lastDayOf(client, ctx.timeZone),
    secretHint: client.secretHash && `${secretPrefix(mode)}…${client.secretLast4}`,
    oldSecretEndsAt: overlapEnd(client),
  };
}
