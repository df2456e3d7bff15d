import { count, eq, sql, sum } from "drizzle-orm";
import { db } from "@/db/client";
import { matches } from "@/db/schema/matches";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";
import { found } from "@/lib/base/errors";
import { detailOf, type MatchDetail } from "@/lib/books/matches/get";
import { loadConnection } from "@/lib/engine/registry/provider";
import { type Surroundings, surroundingsOf } from "@/lib/engine/status/surroundings";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { findRow } from "@/lib/platform/rows";
import { type SettlementRow, selectSettlements } from "./list";

interface SettlementDetail extends Surroundings {
  settlement: SettlementRow;
  /** How a person accounted for its difference. */
  booking: MatchDetail | null;
  /** The bank statement line that it is matched to. */
  lineId: string | null;
  connectionName: string;
  /** Of its payments that Paydesk holds. */
  held: { count: number; total: number };
  /** What refunds took off it. */
  refunded: number;
}

export async function getSettlementRow(ctx: Context, id: string): Promise<SettlementRow> {
  authorize(ctx, "settlements.read");
  return found(await selectSettlements().where(ownedRow(settlements, ctx, id)), "settlement");
}

export async function getSettlement(ctx: Context, id: string): Promise<SettlementDetail> {
  const settlement = await getSettlementRow(ctx, id);
  const [held, [refunded], match, connection, surroundings] = await Promise.all([
    db()
      .select({ count: count(), total: sql`coalesce(sum(${payments.amount}), 0)`.mapWith(Number) })
      .from(payments)
      .where(eq(payments.settlementId, id)),
    db()
      .select({ total: sum(refunds.amount) })
      .from(refunds)
      .where(eq(refunds.settlementId, id)),
    findRow(db(), matches, eq(matches.settlementId, id)),
    loadConnection(settlement.connectionId),
    surroundingsOf(ctx, id),
  ]);
  return {
    settlement,
    booking: match ? await detailOf(match) : null,
    lineId: settlement.lineId,
    connectionName: connection.name,
    held: found(held, "settlement"),
    refunded: Number(refunded?.total ?? 0),
    ...surroundings,
  };
}
