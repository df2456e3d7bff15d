import { and, eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { isPassing } from "@/db/errors";
import { webhooks } from "@/db/schema/webhooks";
import { wantPass } from "@/lib/history/schedule";
import { log } from "@/lib/log";
import { isAboutErased } from "@/lib/privacy/late";
import { caught, ProviderError } from "@/lib/providers/errors";
import { readEnvelope } from "@/lib/providers/stitch/envelope";
import { unseal } from "@/lib/secrets/seal";
import { observe } from "@/lib/status/observe";
import type { Observed } from "@/lib/status/types";
import { applyTerminalWebhook } from "@/lib/terminals/webhook";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import { TERMINAL_SCHEME } from "./types";

/** The job. Its ids have commas between them, and each webhook gets a transaction of its own. */
export async function applyWebhooks(ids: string): Promise<void> {
  for (const id of ids.split(",")) await applyWebhook(id);
}

/** Takes a stored webhook through the status door, and notes what came of it. */
export async function applyWebhook(id: string): Promise<void> {
  const waiting = and(eq(webhooks.id, id), eq(webhooks.outcome, "received"));
  try {
    await db().transaction(async (tx) => {
      const [webhook] = await tx.select().from(webhooks).where(waiting).for("update");
      if (!webhook) return;

      const body = unseal([id, "body"], webhook.sealedBody ?? "");
      const fromTerminal = webhook.scheme === TERMINAL_SCHEME;
      const { type, providerId, observed } = await (fromTerminal ? applyTerminalWebhook : apply)(
        tx,
        webhook.connectionId,
        body,
      );
      const outcome = observed?.outcome ?? (providerId ? "unmatched" : "unrecognized");
      // A trigger does the same for one that has a subject.
      const erased = outcome === "unrecognized" && (await isAboutErased(tx, webhook, body));
      await tx
        .update(webhooks)
        .set({ type, outcome, providerId, subjectId: observed?.subjectId, ...(erased && { sealedBody: null }) })
        .where(eq(webhooks.id, id));
      // Most likely another of the merchant's systems made it.
      if (outcome === "unmatched" && !fromTerminal) await wantPass(tx, webhook.connectionId);
    });
  } catch (err) {
    // It stays as received, for the sweeper. A terminal's result comes in no other way.
    if (isPassing(err)) throw err;
    // Polling keeps the books right meanwhile, and a person can replay it.
    log.error({ err, webhook: id }, "Could not apply a webhook");
    await db().update(webhooks).set({ outcome: "failed" }).where(waiting);
  }
}

async function apply(
  tx: Transaction,
  connectionId: string,
  body: string,
): Promise<{ type: string | null; providerId?: string; observed?: Observed | null }> {
  const { type, observation, raw } = readEnvelope(body);
  if (observation) {
    return {
      type,
      providerId: observation.providerId,
      observed: await observe(tx, { source: "webhook", connectionId }, observation),
    };
  }
  for (const feature of FEATURE_WIRING) {
    const applied = raw && (await caught(Promise.resolve(feature.webhook?.(tx, connectionId, raw))));
    // An event that its own feature cannot read is kept like any other unknown one.
    if (applied instanceof ProviderError) break;
    if (applied) return applied;
  }
  return { type };
}
