import { db } from "@/db/client";
import { type Webhook, webhooks } from "@/db/schema/webhooks";
import { newRow } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { enqueue } from "@/lib/jobs/enqueue";
import { seal } from "@/lib/secrets/seal";

/** Puts a verified delivery in the inbox with its job, unless it is there already. */
export function storeWebhook(
  connection: Owner & { id: string },
  delivery: Pick<Webhook, "deliveryId" | "scheme">,
  body: Buffer,
): Promise<void> {
  const row = newRow("webhook", connection);
  return db().transaction(async (tx) => {
    const stored = await tx
      .insert(webhooks)
      .values({ ...row, ...delivery, connectionId: connection.id, sealedBody: seal([row.id, "body"], body.toString()) })
      .onConflictDoNothing()
      .returning({ id: webhooks.id });
    await enqueue(
      tx,
      "apply_webhook",
      stored.map(({ id }) => id),
    );
  });
}
