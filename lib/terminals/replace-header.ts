import { z } from "zod";
import { db } from "@/db/client";
import { terminalAccounts } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { connectionId } from "@/lib/connections/input";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { parseInput } from "@/lib/input/parse";
import { newHeaderSecret, terminalWebhookUrl } from "./account";
import type { WebhookSetup } from "./save-account";

/** Gives a connection's terminal webhooks a new secret. The old one stops working at once. */
export async function replaceWebhookHeader(ctx: Context, raw: unknown): Promise<WebhookSetup> {
  authorize(ctx, "terminals.write");
  const input = parseInput(z.object({ connectionId }), raw);
  const { secret, headerDigest } = newHeaderSecret();

  return db().transaction(async (tx) => {
    const changed = await tx
      .update(terminalAccounts)
      .set({ headerDigest })
      .where(ownedRow(terminalAccounts, ctx, input.connectionId))
      .returning();
    const { id } = found(changed, "connection");
    const summary = "Replaced the secret for terminal webhooks";
    await recordEvent(tx, ctx, { subjectId: id, type: "connection.terminal_secret_replaced", summary });
    return { id, url: terminalWebhookUrl(id), secret };
  });
}
