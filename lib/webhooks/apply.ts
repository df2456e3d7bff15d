import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { webhooks } from "@/db/schema/webhooks";
import { wantPass } from "@/lib/history/schedule";
import { log } from "@/lib/log";
import { readEnvelope } from "@/lib/providers/stitch/envelope";
import { unseal } from "@/lib/secrets/seal";
import { observe } from "@/lib/status/observe";

/** Takes a stored webhook through the status door, and notes what came of it. */
export async function applyWebhook(id: string): Promise<void> {
  const waiting = and(eq(webhooks.id, id), eq(webhooks.outcome, "received"));
  try {
    await db().transaction(async (tx) => {
      const [webhook] = await tx.select().from(webhooks).where(waiting).for("update");
      if (!webhook) return;

      const { type, observation } = readEnvelope(unseal([id, "body"], webhook.sealedBody));
      const observed =
        observation && (await observe(tx, { source: "webhook", connectionId: webhook.connectionId }, observation));
      const outcome = observed?.outcome ?? (observation ? "unmatched" : "unrecognized");
      await tx
        .update(webhooks)
        .set({ type, outcome, providerId: observation?.providerId, subjectId: observed?.subjectId })
        .where(eq(webhooks.id, id));
      // Most likely another of the merchant's systems made it.
      if (outcome === "unmatched") await wantPass(tx, webhook.connectionId);
    });
  } catch (err) {
    // Polling keeps the books right meanwhile, and a person can replay it.
    log.error({ err, webhook: id }, "Could not apply a webhook");
    await db().update(webhooks).set({ outcome: "failed" }).where(waiting);
  }
}
