import { and, eq, inArray, isNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { type Connection, connections } from "@/db/schema/connections";
import { tenders } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { hurryConnection } from "@/lib/engine/connections/health";
import { ownConnection, requireConnected } from "@/lib/engine/connections/load";
import { sealSecret } from "@/lib/engine/connections/secrets";
import { lockSharers } from "@/lib/engine/connections/shared";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { nameSome } from "@/lib/operations/recovery/words";
import { doubtDebts } from "@/lib/parties/debts/doubt";
import { stopWaitingFor } from "@/lib/parties/debts/payments";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { dropWebhook, releaseConnection } from "./release";

/** Leaves a client to the other organization that has it. The connection's records stay, as they stand. */
export async function disconnectConnection(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "connections.write");
  const before = await ownConnection(db(), ctx, id);
  if (before.disconnectedAt) return;
  requireShared(before, (await db().transaction((tx) => lockSharers(tx, before))).length > 0);
  const webhook = await dropWebhook(before);

  await db().transaction(async (tx) => {
    const heir = await releaseConnection(tx, before, requireShared, () => forget(tx, id));
    await freeInvoices(tx, ctx, before);
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "connection.disconnected",
      summary: `${before.name} was disconnected`,
      detail: ["Another organization keeps the same account.", heir, webhook].filter(Boolean).join(" "),
    });
  });
  await hurryConnection(id);
}

/** So that two owners who both act on the alert do not leave the client with nobody. */
function requireShared(connection: Connection, shared: boolean): void {
  requireConnected(connection);
  if (!shared) throw new AppError("conflict", `No other organization has ${connection.name} now, so it stays yours.`);
}

/** No news will come of a payment that is under way, and its invoice could never be collected in another way. */
async function freeInvoices(tx: Transaction, ctx: Context, connection: Connection): Promise<void> {
  const reserving = tx
    .select({ id: tenders.id })
    .from(tenders)
    .where(and(ownedBy(tenders, ctx), eq(tenders.state, "pending")));
  const underWay = await tx
    .select()
    .from(payments)
    .where(and(eq(payments.connectionId, connection.id), inArray(payments.id, reserving)))
    .orderBy(payments.customerId)
    .for("no key update");
  for (const payment of underWay) await stopWaitingFor(tx, ctx.actor, payment);
  if (underWay.length === 0) return;
  const which = nameSome(underWay.map(({ id }) => id));
  await doubtDebts(
    tx,
    ctx,
    `${connection.name} was disconnected while it was collecting invoices, by ${which}. Paydesk will not hear if they are paid: look in Stitch's dashboard.`,
  );
}

async function forget(tx: Transaction, id: string): Promise<void> {
  await updateRow(tx, connections, id, {
    disconnectedAt: now(),
    isDefault: false,
    scopes: [],
    sealedCredentials: sealSecret(id, "sealedCredentials", {}),
    sealedWebhookSecret: null,
    webhookUrl: null,
    webhookError: null,
    webhookDueAt: null,
    rejectedAt: null,
    failingSince: null,
    floatBalance: null,
    floatDueAt: null,
  });
  // Only the provider's word closes these, and none will come.
  const { kind, subjectId, resolvedAt } = attentionItems;
  for (const table of Object.values(MOVEMENT_TABLES)) {
    const theirs = tx.select({ id: table.id }).from(table).where(eq(table.connectionId, id));
    await tx
      .update(attentionItems)
      .set({ resolvedAt: now() })
      .where(and(isNull(resolvedAt), inArray(kind, ["paused", "no_status"]), inArray(subjectId, theirs)));
  }
}
