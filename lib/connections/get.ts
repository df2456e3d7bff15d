import { and, desc, eq, inArray, isNull, ne, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type AttentionItem, attentionItems } from "@/db/schema/attention";
import { type Connection, connections } from "@/db/schema/connections";
import { webhooks } from "@/db/schema/webhooks";
import { authorize, type Context } from "@/lib/access/context";
import type { Mode } from "@/lib/access/types";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";
import { isCurrentWebhook, redirectUrls } from "./addresses";
import { connectionsOf } from "./choose";
import { ownConnection } from "./load";
import { describePayee, openSecret } from "./secrets";

/** A connection as a page may see it: with nothing sealed in it. */
export type ConnectionView = Omit<Connection, `sealed${string}`> & {
  /** Stitch holds a webhook at today's address. */
  subscribed: boolean;
  webhookAt: Date | null;
  /** An outage or silent webhooks, as Needs attention has it. */
  trouble: Pick<AttentionItem, "kind" | "title" | "advice"> | null;
};

export interface ConnectionDetail {
  connection: ConnectionView;
  method: "secret" | "key";
  payee: string;
  /** `allowed` is what the credentials file said, and null if there was none. */
  redirects: { purpose: string; url: string; allowed: boolean | null }[];
  activity: Activity;
}

export async function listConnections(ctx: Context): Promise<ConnectionView[]> {
  authorize(ctx, "connections.read");
  const all = await Promise.all([connectionsOf(db(), ctx), connectionsOf(db(), ctx, "softycomp")]);
  return toViews(all.flat());
}

/** The organization's connections of the mode that is not being viewed. */
export async function listOtherMode(ctx: Context): Promise<{ id: string; name: string; mode: Mode }[]> {
  authorize(ctx, "connections.read");
  return db()
    .select({ id: connections.id, name: connections.name, mode: connections.mode })
    .from(connections)
    .where(and(eq(connections.organizationId, ctx.organizationId), ne(connections.mode, ctx.mode)));
}

export async function getConnection(ctx: Context, id: string): Promise<ConnectionDetail> {
  authorize(ctx, "connections.read");
  const connection = await ownConnection(db(), ctx, id);
  const { payment, link, mandate, subscription } = redirectUrls();
  return {
    connection: found(await toViews([connection]), "connection"),
    method: "privateKey" in openSecret(connection, "sealedCredentials") ? "key" : "secret",
    payee: describePayee(openSecret(connection, "sealedPayee")),
    redirects: Object.entries({
      "After paying": payment,
      "After linking an account": link,
      "After authorizing a mandate": mandate,
      "After approving a subscription": subscription,
    }).map(([purpose, url]) => ({
      purpose,
      url,
      allowed: connection.redirectUrls?.includes(url) ?? null,
    })),
    activity: await activityOf(ctx, id),
  };
}

export async function toViews(some: Connection[]): Promise<ConnectionView[]> {
  const ids = some.map(({ id }) => id);
  const { subjectId, kind, title, advice, resolvedAt } = attentionItems;
  const webhookAt = sql`(select max(created_at) from ${webhooks} where connection_id = connections.id)`;
  const [latest, troubles] = await Promise.all([
    db()
      .select({ id: connections.id, at: webhookAt.mapWith(webhooks.createdAt) })
      .from(connections)
      .where(inArray(connections.id, ids)),
    db()
      .select({ subjectId, trouble: { kind, title, advice } })
      .from(attentionItems)
      .where(and(inArray(subjectId, ids), inArray(kind, ["unreachable", "silent"]), isNull(resolvedAt)))
      .orderBy(desc(attentionItems.createdAt)),
  ]);
  return some.map(
    ({ sealedCredentials: _credentials, sealedPayee: _payee, sealedWebhookSecret: _secret, ...open }) => ({
      ...open,
      subscribed: isCurrentWebhook(open),
      webhookAt: latest.find(({ id }) => id === open.id)?.at ?? null,
      trouble: troubles.find((item) => item.subjectId === open.id)?.trouble ?? null,
    }),
  );
}
