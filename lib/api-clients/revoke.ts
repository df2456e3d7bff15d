import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { apiClients } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { recordEvent } from "@/lib/events/record";
import { lockClient } from "./lock";

/** Final, and at once: every request reads its client's row. */
export async function revokeApiClient(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "clients.write");
  await db().transaction(async (tx) => {
    const client = await lockClient(tx, ctx, id);
    if (client.revokedAt) return;
    await tx
      .update(apiClients)
      .set({ revokedAt: now(), previousSecretHash: null, previousSecretExpiresAt: null })
      .where(eq(apiClients.id, id));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "api_client.revoked",
      summary: `API client ${client.name} was revoked`,
    });
  });
}
