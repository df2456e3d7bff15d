import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import type { Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import type { Mode, Owner } from "@/lib/access/types";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import type { Credentials } from "@/lib/providers/stitch/client";
import type { Payee } from "@/lib/providers/stitch/payments";
import { connectionsOf } from "./choose";
import { sealSecret } from "./secrets";

interface NewConnection {
  id: string;
  name: string;
  clientId: string;
  credentials: Credentials;
  payee: Payee;
  scopes: string[];
  redirectUrls?: string[];
  refreshLifetimeSeconds?: number;
}

export function modeOf(clientId: string): Mode {
  return clientId.startsWith("test-") ? "test" : "live";
}

export async function findByClient(tx: Transaction, owner: Owner, clientId: string): Promise<Connection | undefined> {
  const [connection] = await tx
    .select()
    .from(connections)
    .where(
      and(
        eq(connections.organizationId, owner.organizationId),
        eq(connections.provider, "stitch"),
        eq(connections.clientId, clientId),
      ),
    );
  return connection;
}

/** The columns that follow from a test's result. */
export function tested(scopes: string[]): Pick<Connection, "scopes" | "tokenAt" | "floatDueAt"> {
  return { scopes, tokenAt: now(), floatDueAt: scopes.includes("client_disbursement") ? now() : null };
}

/** Stores a client whose credentials are proven. The first of its mode becomes the default. */
export async function saveConnection(tx: Transaction, ctx: Context, input: NewConnection): Promise<Connection> {
  const { credentials, payee, ...plain } = input;
  const owner = { ...ctx, mode: modeOf(input.clientId) };
  const created = await tx
    .insert(connections)
    .values({
      ...newRow("connection", owner),
      ...plain,
      ...tested(input.scopes),
      provider: "stitch",
      isDefault: (await connectionsOf(tx, owner)).length === 0,
      sealedCredentials: sealSecret(input.id, "sealedCredentials", credentials),
      sealedPayee: sealSecret(input.id, "sealedPayee", payee),
    })
    .returning();
  const summary = `${input.name} was connected to Stitch`;
  await recordEvent(tx, owner, { subjectId: input.id, type: "connection.created", summary });
  return found(created, "connection");
}
