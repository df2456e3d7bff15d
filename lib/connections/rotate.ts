import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { authorize, type Context } from "@/lib/access/context";
import { invalidField } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { correctLifetime } from "@/lib/grants/correct";
import { parseInput } from "@/lib/input/parse";
import { hurryConnection } from "./health";
import { connectionId, credentialFields, readCredentials } from "./input";
import { ownConnection, stitchClient } from "./load";
import { proveScopes } from "./prove";
import { passTest } from "./retest";
import { sealSecret } from "./secrets";

const schema = credentialFields.extend({ id: connectionId });

/** Replaces a connection's secret or key. The old one stays in use until the new one is proven. */
export async function rotateCredentials(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const input = parseInput(schema, raw);
  const connection = await ownConnection(db(), ctx, input.id);
  const { id } = connection;
  const entered = await readCredentials(input, connection.clientId);
  const { clientId, credentials, redirectUrls, refreshLifetimeSeconds, blame } = entered;
  if (clientId !== connection.clientId) {
    throw invalidField(blame.client, `These belong to another client, ${clientId}. Add it as a new connection.`);
  }
  const scopes = await proveScopes(stitchClient({ connectionId: id, clientId, credentials }), blame.credentials);

  await db().transaction(async (tx) => {
    const sealedCredentials = sealSecret(id, "sealedCredentials", credentials);
    await tx
      .update(connections)
      .set({ sealedCredentials, redirectUrls, refreshLifetimeSeconds })
      .where(eq(connections.id, id));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "connection.rotated",
      summary: "Credentials were replaced",
      detail: `It now uses a new ${"privateKey" in credentials ? "private key" : "client secret"}.`,
    });
    if (refreshLifetimeSeconds) await correctLifetime(tx, id, refreshLifetimeSeconds);
    await passTest(tx, connection, scopes);
  });
  await hurryConnection(id);
  return { id };
}
