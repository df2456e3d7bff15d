import { eq } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { ownedBy } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { AppError, found } from "@/lib/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { settings } from "@/lib/settings";
import { openSecret } from "./secrets";

/** For jobs, which act for whichever organization their row belongs to. */
export async function loadConnection(id: string): Promise<Connection> {
  return found(await db().select().from(connections).where(eq(connections.id, id)), "connection");
}

/** The connection that new payments and payouts go through. */
export async function currentConnection(tx: Executor, owner: Owner): Promise<Connection> {
  const [connection] = await tx
    .select()
    .from(connections)
    .where(ownedBy(connections, owner))
    .orderBy(connections.createdAt)
    .limit(1);
  if (!connection) throw new AppError("conflict", `This organization has no ${owner.mode} connection to Stitch.`);
  return connection;
}

export function clientFor(connection: Connection): StitchClient {
  return {
    connectionId: connection.id,
    clientId: connection.clientId,
    credentials: openSecret(connection, "sealedCredentials"),
    apiUrl: settings().STITCH_API_URL,
    authUrl: settings().STITCH_AUTH_URL,
  };
}
