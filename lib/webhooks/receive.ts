import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { openSecret } from "@/lib/connections/secrets";
import { inGroups } from "@/lib/groups";
import { isId } from "@/lib/ids";
import { readWithin } from "@/lib/input/body";
import { log } from "@/lib/log";
import { verifySignature } from "@/lib/providers/stitch/signature";
import { storeWebhook } from "./store";

export const MAX_BODY_BYTES = 1024 * 1024;

export type Receipt = { accepted: true } | { accepted: false; status: 401 | 404 | 413; code: string; message: string };

export const NO_CONNECTION: Receipt = {
  accepted: false,
  status: 404,
  code: "not_found",
  message: "No connection takes webhooks at this address.",
};

export const TOO_LARGE: Receipt = {
  accepted: false,
  status: 413,
  code: "too_large",
  message: "The body is over 1 MiB.",
};

/** Deliveries that arrive together share a query. It begins after each of them came, so no secret is ever stale. */
const lookUp = inGroups(500, async ([connectionId = ""]: string[]) => {
  const { id, organizationId, mode, sealedWebhookSecret } = connections;
  const [connection] = await db()
    .select({ id, organizationId, mode, sealedWebhookSecret })
    .from(connections)
    .where(eq(id, connectionId));
  return connection;
});

/** Store, then answer: verifies a delivery's raw bytes and keeps it. A job reads it later. */
export async function receiveWebhook(address: string, request: Request): Promise<Receipt> {
  // What follows the hyphen only tells one registration from another.
  const [connectionId = ""] = address.split("-");
  const connection = isId(connectionId) ? await lookUp(connectionId, connectionId) : undefined;
  if (!connection?.sealedWebhookSecret) return NO_CONNECTION;

  const body = await readWithin(request, MAX_BODY_BYTES);
  if (!body) return TOO_LARGE;

  const verified = verifySignature(openSecret(connection, "sealedWebhookSecret"), request.headers, body);
  if ("refusal" in verified) {
    log.warn({ connection: connectionId }, `Refused a webhook: ${verified.refusal}`);
    return { accepted: false, status: 401, code: "bad_signature", message: verified.refusal };
  }

  await storeWebhook(connection, verified, body);
  return { accepted: true };
}
