import { Webhook } from "standardwebhooks";
import type { Endpoint, PublicEventRow } from "@/db/schema/endpoints";
import { now, SECOND } from "@/lib/base/clock";
import { log } from "@/lib/base/logging/log";
import { guardedFetch, OutboundError } from "@/lib/base/outbound/fetch";
import type { Attempt } from "@/lib/base/types/webhooks-out";
import { presentEvent } from "@/lib/platform/events/present";
import { withContent } from "@/lib/platform/messages/content";
import { secretsOf } from "./secret";

export const ATTEMPT_TIMEOUT = 10 * SECOND;
const EXCERPT_BYTES = 500;

/** Posts an event once, signed by Standard Webhooks. It holds no database connection while it waits. */
export async function attemptDelivery(endpoint: Endpoint, event: PublicEventRow): Promise<Attempt> {
  const at = now();
  const body = JSON.stringify(await withContent(presentEvent(event)));
  const ended = (httpStatus: number | null, text: string): Attempt => ({
    at: at.toISOString(),
    milliseconds: now().getTime() - at.getTime(),
    httpStatus,
    // PostgreSQL cannot store a NUL.
    text: text.replace(/[^\P{Cc}\n]/gu, " ").trim(),
  });
  try {
    const response = await guardedFetch(endpoint.url, {
      method: "POST",
      body,
      headers: {
        "content-type": "application/json",
        "webhook-id": event.id,
        "webhook-timestamp": String(Math.floor(at.getTime() / SECOND)),
        "webhook-signature": secretsOf(endpoint)
          .map((secret) => new Webhook(secret).sign(event.id, at, body))
          .join(" "),
      },
      timeout: ATTEMPT_TIMEOUT,
      maxBytes: EXCERPT_BYTES,
      truncate: true,
      requireHttps: endpoint.mode === "live",
    });
    return ended(response.status, await response.text());
  } catch (err) {
    if (err instanceof OutboundError) return ended(null, err.message);
    log.error({ err, id: endpoint.id }, "An event could not be sent");
    return ended(null, "Paydesk could not send it. Its log says why.");
  }
}
