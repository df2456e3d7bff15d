import { and, desc, eq } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import type { Context } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { AppError, found, invalidField } from "@/lib/errors";
import type { Choices } from "@/lib/lists/choices";
import { FEATURES, type FeatureScope, isFeatureScope } from "./features";
import type { ProviderId } from "./providers";

/** An owner's connections to one provider: the default, then the oldest first. */
export function connectionsOf(tx: Executor, owner: Owner, provider: ProviderId = "stitch"): Promise<Connection[]> {
  return tx
    .select()
    .from(connections)
    .where(and(ownedBy(connections, owner), eq(connections.provider, provider)))
    .orderBy(desc(connections.isDefault), connections.createdAt, connections.id);
}

/** The connection that something new goes through: the one named, or else the first that has the scope. */
export async function chooseConnection(
  tx: Executor,
  owner: Owner,
  connectionId: string | undefined,
  scope: FeatureScope,
): Promise<Connection> {
  const all = await connectionsOf(tx, owner);
  const remedy = `Ask Stitch for the scope ${scope}; an admin can then test the connection again in Settings.`;

  if (connectionId !== undefined) {
    const named = found(
      all.filter(({ id }) => id === connectionId),
      "connection",
    );
    if (named.scopes.includes(scope)) return named;
    throw invalidField("connectionId", `${named.name} does not allow ${FEATURES[scope]}. ${remedy}`);
  }

  const able = all.find(({ scopes }) => scopes.includes(scope));
  if (able) return able;
  throw new AppError(
    "conflict",
    all.length === 0
      ? `This organization has no ${owner.mode} connection to Stitch. An admin can add one in Settings.`
      : `No ${owner.mode} connection allows ${FEATURES[scope]}. ${remedy}`,
  );
}

/** The connections that a form may offer, first choice first. Any member may know their names. */
export async function searchConnections(ctx: Context, scope: unknown): Promise<Choices> {
  if (!isFeatureScope(scope)) throw new AppError("invalid", "That is not a scope.");
  const able = (await connectionsOf(db(), ctx)).filter(({ scopes }) => scopes.includes(scope));
  return { items: able.map(({ id, name }) => ({ id, label: name })), more: false };
}
