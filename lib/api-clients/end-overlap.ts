import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { apiClients } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { recordEvent } from "@/lib/events/record";
import { lockClient } from "./lock";
import { overlapEnd } from "./rules";

/** Stops the secret before the last rotation ahead of its deadline, and with it its tokens. */
export async function endOldSecret(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "clients.write");
  await db().transaction(async (tx) => {
    const client = await lockClient(tx, ctx, id);
    if (!overlapEnd(client)) return;
    await tx
      .update(apiClients)
      .set({ previousSecretHash: null, previousSecretExpiresAt: null })
      .where(eq(apiClients.id, id));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "api_client.old_secret_ended",
      summary: `The old secret of API client ${client.name} was ended`,
    });
  });
}
