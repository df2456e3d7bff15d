import { and, eq, inArray, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import type { Settlement } from "@/db/schema/settlements";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { settledTransactions } from "@/lib/providers/stitch/settled-transactions";

/**
 * Attaches a settlement's cards and other transactions, and the refunds that came off it. Returns false if it names
 * one that Paydesk does not know by its id, such as a subscription's payment whose webhook was lost.
 */
export async function attachTransactions(client: StitchClient, settlement: Settlement): Promise<boolean> {
  const held = await settledTransactions(client, settlement.providerId);
  let whole = true;
  for (const [table, ids] of [
    [payments, held.payments],
    [refunds, held.refunds],
  ] as const) {
    if (ids.length === 0) continue;
    const listed = and(eq(table.connectionId, settlement.connectionId), inArray(table.providerId, ids));
    if ((await db().$count(table, listed)) < new Set(ids).size) whole = false;
    await db()
      .update(table)
      .set({ settlementId: settlement.id })
      .where(and(listed, settlement.status === "failed" ? isNull(table.settlementId) : undefined));
  }
  return whole;
}
