import type { Connection } from "@/db/schema/connections";
import { randomText } from "@/lib/ids";
import { settings } from "@/lib/settings";

export const WEBHOOK_PATH = "/api/webhooks/stitch/";

/** Where Stitch sends customers back to. It does so only if the address is on the client's allowlist. */
export function redirectUrls(): Record<"payment" | "link" | "mandate" | "subscription", string> {
  const at = (path: string) => `${settings().PAYDESK_URL}/${path}/return`;
  return { payment: at("pay"), link: at("link"), mandate: at("consent"), subscription: at("subscribe") };
}

/** Stitch deletes an endpoint by its URL, so each registration has a URL of its own. */
export function newWebhookUrl(connectionId: string): string {
  return `${settings().PAYDESK_URL}${WEBHOOK_PATH}${connectionId}-${randomText(6)}`;
}

/** Whether a connection's webhook leads to this installation's present address. */
export function isCurrentWebhook({ webhookUrl }: Pick<Connection, "webhookUrl">): boolean {
  return webhookUrl?.startsWith(settings().PAYDESK_URL + WEBHOOK_PATH) ?? false;
}
