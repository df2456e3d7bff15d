import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { authorize, type Context } from "@/lib/access/context";
import { recordEvent } from "@/lib/events/record";
import { rereadSettlements, wantPass } from "@/lib/history/schedule";
import { FEATURES, isFeatureScope } from "./features";
import { clearRejection, hurryConnection } from "./health";
import { clientFor, ownConnection } from "./load";
import { proveScopes } from "./prove";
import { tested } from "./save";
import { requestWebhook } from "./subscribe";

/** Asks Stitch again which scopes work, and has the webhook checked. */
export async function retestConnection(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "connections.write");
  const connection = await ownConnection(db(), ctx, id);
  const scopes = await proveScopes(clientFor(connection));

  await db().transaction(async (tx) => {
    const detail = `It allows ${scopes
      .filter(isFeatureScope)
      .map((scope) => FEATURES[scope])
      .join(", ")}.`;
    await recordEvent(tx, ctx, { subjectId: id, type: "connection.tested", summary: "Connection was tested", detail });
    await passTest(tx, connection, scopes);
  });
  await hurryConnection(id);
}

/** Records that a connection's credentials work, and for which scopes. */
export async function passTest(tx: Transaction, connection: Connection, scopes: string[]): Promise<void> {
  await tx.update(connections).set(tested(scopes)).where(eq(connections.id, connection.id));
  await clearRejection(tx, connection);
  await requestWebhook(tx, connection.id);
  // A list that a new scope opens has never been read, so the next pass reads all of it.
  await wantPass(tx, connection.id);
  if (scopes.some((scope) => !connection.scopes.includes(scope))) await rereadSettlements(tx, connection.id);
}
