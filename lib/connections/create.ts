import { db } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { now } from "@/lib/clock";
import { found, invalidField } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import type { Credentials } from "@/lib/providers/stitch/client";
import type { Payee } from "@/lib/providers/stitch/payments";
import { settings } from "@/lib/settings";
import { FEATURES } from "./features";
import { sealSecret } from "./secrets";

export interface NewConnection {
  name: string;
  clientId: string;
  credentials: Credentials;
  payee: Payee;
}

export async function createConnection(ctx: Context, input: NewConnection): Promise<Connection> {
  authorize(ctx, "connections.write");
  const mode = input.clientId.startsWith("test-") ? "test" : "live";
  if (mode === "live" && settings().PAYDESK_SANDBOX_URL) {
    throw invalidField("clientId", "The demo takes test clients only, since anyone may sign in to it.");
  }

  const row = newRow("connection", { ...ctx, mode });
  return db().transaction(async (tx) => {
    const created = await tx
      .insert(connections)
      .values({
        ...row,
        provider: "stitch",
        name: input.name,
        clientId: input.clientId,
        scopes: Object.keys(FEATURES),
        sealedCredentials: sealSecret(row.id, "sealedCredentials", input.credentials),
        sealedPayee: sealSecret(row.id, "sealedPayee", input.payee),
        floatDueAt: now(),
      })
      .returning();
    await recordEvent(
      tx,
      { ...ctx, mode },
      { subjectId: row.id, type: "connection.created", summary: "Connected to Stitch" },
    );
    return found(created, "connection");
  });
}
