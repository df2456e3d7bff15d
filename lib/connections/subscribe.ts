import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { addWebhook } from "@/lib/providers/stitch/subscribe";
import { settings } from "@/lib/settings";
import { clientFor } from "./load";
import { openSecret, sealSecret } from "./secrets";

/** Has the provider send webhooks to this installation's address, unless it does already. */
export async function subscribe(connection: Connection): Promise<{ url: string; secret: string }> {
  const url = `${settings().PAYDESK_URL}/api/webhooks/stitch/${connection.id}`;
  if (connection.webhookUrl === url) return { url, secret: openSecret(connection, "sealedWebhookSecret") };

  const secret = await addWebhook(clientFor(connection), url);
  await db()
    .update(connections)
    .set({ webhookUrl: url, sealedWebhookSecret: sealSecret(connection.id, "sealedWebhookSecret", secret) })
    .where(eq(connections.id, connection.id));
  return { url, secret };
}
