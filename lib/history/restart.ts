import { db } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { ownConnection } from "@/lib/connections/load";
import { recordEvent } from "@/lib/events/record";
import { startImport } from "./schedule";

export async function restartImport(ctx: Context, connectionId: string): Promise<void> {
  authorize(ctx, "connections.write");
  await db().transaction(async (tx) => {
    await startImport(tx, await ownConnection(tx, ctx, connectionId));
    await recordEvent(tx, ctx, {
      subjectId: connectionId,
      type: "connection.import_restarted",
      summary: "History is being read again",
    });
  });
}
