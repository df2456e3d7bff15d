import { and, eq } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { ownedRow } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { found } from "@/lib/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { settings } from "@/lib/settings";
import { noteToken } from "./health";
import type { ProviderId } from "./providers";
import { openSecret } from "./secrets";

/** For jobs, which act for whichever organization their row belongs to. */
export async function loadConnection(id: string): Promise<Connection> {
  return found(await db().select().from(connections).where(eq(connections.id, id)), "connection");
}

/** Another provider's connection is not found, so that nothing of Stitch's can be pointed at one. */
export async function ownConnection(
  tx: Executor,
  owner: Owner,
  id: unknown,
  provider: ProviderId | "any" = "stitch",
): Promise<Connection> {
  return found(
    await tx
      .select()
      .from(connections)
      .where(
        and(ownedRow(connections, owner, id), provider === "any" ? undefined : eq(connections.provider, provider)),
      ),
    "connection",
  );
}

/** A connection's client, whose requests for tokens count towards its health. */
export function clientFor(connection: Connection): StitchClient {
  const credentials = openSecret(connection, "sealedCredentials");
  return {
    ...stitchClient({ connectionId: connection.id, clientId: connection.clientId, credentials }),
    onToken: (failure) => noteToken(connection, failure),
  };
}

/** For credentials that are not stored yet. */
export function stitchClient(client: Pick<StitchClient, "connectionId" | "clientId" | "credentials">): StitchClient {
  return { ...client, apiUrl: settings().STITCH_API_URL, authUrl: settings().STITCH_AUTH_URL };
}
