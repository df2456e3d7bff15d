import { db } from "@/db/client";
import { isId } from "@/lib/ids";
import { readWithin } from "@/lib/input/body";
import { log } from "@/lib/log";
import { sha256 } from "@/lib/secrets/hash";
import { findTerminalAccount, hasWebhookHeader } from "@/lib/terminals/account";
import { WEBHOOK_HEADER } from "@/lib/terminals/rules";
import { MAX_BODY_BYTES, NO_CONNECTION, type Receipt, TOO_LARGE } from "./receive";
import { storeWebhook } from "./store";
import { TERMINAL_SCHEME } from "./types";

/** A terminal's webhook is not signed. It carries a secret header instead. */
export async function receiveTerminalWebhook(connectionId: string, request: Request): Promise<Receipt> {
  const account = isId(connectionId) ? await findTerminalAccount(db(), connectionId) : undefined;
  if (!account) return NO_CONNECTION;
  if (!hasWebhookHeader(account, request.headers)) {
    const message = `The header ${WEBHOOK_HEADER} is missing or wrong.`;
    log.warn({ connection: connectionId }, `Refused a webhook: ${message}`);
    return { accepted: false, status: 401, code: "bad_header", message };
  }

  const body = await readWithin(request, MAX_BODY_BYTES);
  if (!body) return TOO_LARGE;
  // No delivery id is documented, so a repeat is known by its bytes.
  const deliveryId = sha256(body);
  await storeWebhook(account, { deliveryId, scheme: TERMINAL_SCHEME }, body);
  return { accepted: true };
}
