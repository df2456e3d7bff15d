import { and, eq, inArray, isNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { type Connection, connections } from "@/db/schema/connections";
import { now } from "@/lib/base/clock";
import { hasFloat, loadConnection, providerOf } from "@/lib/engine/registry/provider";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { explainStatus } from "@/lib/engine/status/words";
import { ownedBy } from "@/lib/platform/access/owned";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { keepReading, unendedOn } from "./readings";
import { shortfallFinder } from "./shortfall";
import { describeShortfall } from "./words";

/** Copies the float's balance from the provider, so that pages never have to ask, and keeps the reading. */
export async function refreshFloat(connectionId: string): Promise<void> {
  const connection = await loadConnection(connectionId);
  if (!hasFloat(connection)) return;
  try {
    const asked = { at: now(), ...(await unendedOn(db(), connection)) };
    const floatBalance = await providerOf(connection).float?.balance(connection);
    await db().transaction(async (tx) => {
      await updateRow(tx, connections, connectionId, { floatBalance, floatCheckedAt: now() });
      if (typeof floatBalance === "number") await keepReading(tx, connection, floatBalance, asked);
    });
  } finally {
    // What the float has to pay changes even while the provider gives no balance.
    await db().transaction((tx) => restateTopUp(tx, connection));
  }
}

/** Gives each paused payout's or refund's item, and so its alert, the top-up figure that the pages show. */
async function restateTopUp(tx: Transaction, connection: Connection): Promise<void> {
  const items = [...(await pausedItems(tx, connection, "payout")), ...(await pausedItems(tx, connection, "refund"))];
  if (items.length === 0) return;
  // Refreshes take turns, so that an older figure is never written last.
  await loadRow(tx, connections, connection.id, "connection", "no key update");
  const shortfall = (await shortfallFinder(tx, connection))().find((float) => float.connectionId === connection.id);
  const changed = new Map<string, string[]>();
  for (const { id, advice: old, meaning } of items) {
    const advice = shortfall ? `${meaning} ${describeShortfall(shortfall)}` : meaning;
    if (advice !== old) changed.set(advice, [...(changed.get(advice) ?? []), id]);
  }
  for (const [advice, ids] of changed) {
    // Never wait for a transaction that moves money. It will ask for another refresh.
    const free = tx
      .select({ id: attentionItems.id })
      .from(attentionItems)
      .where(and(inArray(attentionItems.id, ids), isNull(attentionItems.resolvedAt)))
      .for("update", { skipLocked: true });
    await tx.update(attentionItems).set({ advice }).where(inArray(attentionItems.id, free));
  }
}

async function pausedItems(tx: Transaction, connection: Connection, kind: "payout" | "refund") {
  const table = MOVEMENT_TABLES[kind];
  const { id, advice, subjectId, resolvedAt } = attentionItems;
  const rows = await tx
    .select({ id, advice, status: table.status, statusReason: table.statusReason, statusDetail: table.statusDetail })
    .from(table)
    .innerJoin(attentionItems, and(eq(subjectId, table.id), eq(attentionItems.kind, "paused"), isNull(resolvedAt)))
    .where(and(ownedBy(table, connection), eq(table.status, "paused"), eq(table.connectionId, connection.id)));
  return rows.map(({ id, advice, ...standing }) => ({ id, advice, meaning: explainStatus(kind, standing) ?? "" }));
}
