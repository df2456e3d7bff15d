import { and, eq, sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { fromNow, HOUR, MINUTE, now } from "@/lib/clock";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { caught, ProviderError } from "@/lib/providers/errors";
import { CLIENT_SCOPES, type Scope } from "@/lib/providers/stitch/client";
import { addEndpoint, deleteEndpoint, listEndpoints } from "@/lib/providers/stitch/subscribe";
import { isCurrentWebhook, newWebhookUrl, WEBHOOK_PATH } from "./addresses";
import { clientFor, loadConnection } from "./load";
import { openSecret, sealSecret } from "./secrets";

/** Has a job see to it that the provider holds one webhook for this connection, at today's address. */
export async function requestWebhook(tx: Executor, id: string): Promise<void> {
  await tx.update(connections).set({ webhookDueAt: now() }).where(eq(connections.id, id));
}

/** For start-up, since that is when `PAYDESK_URL` can have changed. */
export async function requestMovedWebhooks(): Promise<void> {
  const all = await db().select({ id: connections.id, webhookUrl: connections.webhookUrl }).from(connections);
  for (const connection of all) {
    if (connection.webhookUrl && !isCurrentWebhook(connection)) await requestWebhook(db(), connection.id);
  }
}

/** The job. A failure is shown on the connection's page; polling keeps the books right meanwhile. */
export async function registerWebhook(id: string): Promise<void> {
  const failure = await caught(subscribe({ id }));
  if (!(failure instanceof ProviderError)) return;
  await db()
    .update(connections)
    .set({ webhookError: failure.message, webhookDueAt: failure.kind === "refused" ? fromNow(HOUR) : undefined })
    .where(eq(connections.id, id));
}

/**
 * Add, commit the secret, then delete the connection's other endpoints. A crash or a lost reply leaves
 * an endpoint whose secret nobody has, and the next run clears it away.
 */
export async function subscribe({ id }: { id: string }): Promise<{ url: string; secret: string }> {
  const before = await loadConnection(id);
  const client = clientFor(before);
  const scope = anyScope(before);

  const registered = isCurrentWebhook(before) && (await listEndpoints(client, scope)).includes(before.webhookUrl ?? "");
  if (!registered) {
    const url = newWebhookUrl(id);
    await keep(before, url, await addEndpoint(client, scope, url));
  }

  const held = await listEndpoints(client, scope);
  const after = await loadConnection(id);
  await deleteOwn(
    before,
    held.filter((url) => url !== after.webhookUrl),
  );
  await db().update(connections).set({ webhookDueAt: null, webhookError: null }).where(eq(connections.id, id));
  return { url: after.webhookUrl ?? "", secret: openSecret(after, "sealedWebhookSecret") };
}

/**
 * Deletes a connection's endpoints before it is removed, and says whether Stitch did so. Should the connection
 * outlast this, the job registers another.
 */
export async function unsubscribe(connection: Connection): Promise<boolean> {
  await db()
    .update(connections)
    .set({ webhookDueAt: fromNow(MINUTE) })
    .where(eq(connections.id, connection.id));
  const held = listEndpoints(clientFor(connection), anyScope(connection));
  return !((await caught(held.then((urls) => deleteOwn(connection, urls)))) instanceof ProviderError);
}

/** Of these endpoints, those that Paydesk registered for this connection. */
async function deleteOwn(connection: Connection, urls: string[]): Promise<void> {
  for (const own of urls.filter((url) => url.includes(WEBHOOK_PATH + connection.id))) {
    const failure = await caught(deleteEndpoint(clientFor(connection), anyScope(connection), own));
    if (failure instanceof ProviderError && failure.code !== "not_found") throw failure;
  }
}

/** Of two workers that each added an endpoint, only the first keeps its own. */
function keep(before: Connection, url: string, secret: string): Promise<void> {
  const { id } = before;
  return db().transaction(async (tx) => {
    const kept = await tx
      .update(connections)
      .set({ webhookUrl: url, sealedWebhookSecret: sealSecret(id, "sealedWebhookSecret", secret) })
      .where(and(eq(connections.id, id), sql`${connections.webhookUrl} is not distinct from ${before.webhookUrl}`))
      .returning({ id: connections.id });
    if (kept.length === 0) return;
    await recordEvent(
      tx,
      { ...before, actor: PAYDESK },
      { subjectId: id, type: "connection.subscribed", summary: "Webhook was registered", detail: url },
    );
  });
}

function anyScope({ scopes }: Connection): Scope {
  return CLIENT_SCOPES.find((scope) => scopes.includes(scope)) ?? "client_paymentrequest";
}
