import { and, eq, getTableColumns, min, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { matches, matchItems } from "@/db/schema/matches";
import { payments } from "@/db/schema/payments";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { bankLines } from "@/db/schema/statements";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { SETTLEMENT_STATUSES } from "@/lib/base/types/settlements";
import { settlementDifference } from "@/lib/books/matches/difference";
import { isMatched } from "@/lib/books/matches/items";
import { authorize, type Context } from "@/lib/platform/access/context";
import { movementConditions } from "@/lib/platform/lists/conditions";
import { movementFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { totalsByOutcome } from "@/lib/platform/lists/totals";

const schema = movementFilters.extend({
  status: statusFilter(SETTLEMENT_STATUSES),
  only: optional(z.enum(["unmatched", "different"], "Choose unmatched or different.")),
});

export type SettlementRow = Settlement & {
  paymentCount: number;
  /** Its amount, less what it holds here, net of refunds. Null until those have been read, and if it failed. */
  difference: number | null;
  /** How much of that a person has accounted for. */
  booked: number;
  /** The first bank statement line that it is matched to. */
  lineId: string | null;
};

function lineOf(): SQL<string | null> {
  return sql`${db()
    .select({ id: min(bankLines.id) })
    .from(matchItems)
    .innerJoin(bankLines, eq(bankLines.matchId, matchItems.matchId))
    .where(eq(matchItems.objectId, settlements.id))}`;
}

function accountedFor(): SQL<number> {
  const total = sql`${matches.amount} + ${matches.difference}`;
  const own = db().select({ total }).from(matches).where(eq(matches.settlementId, settlements.id));
  return sql`coalesce(${own}, 0)`.mapWith(Number);
}

/** What is left to reconcile: paid but on no statement, or with a difference that nobody has booked. */
export function unreconciled(how: "unmatched" | "different"): SQL {
  return how === "unmatched"
    ? sql`(${settlements.status} = 'succeeded' and not ${isMatched(settlements.id, "in")})`
    : sql`${settlementDifference()} <> ${accountedFor()}`;
}

export function selectSettlements(tx: Executor = db()) {
  const paymentCount = db().$count(payments, eq(payments.settlementId, settlements.id));
  return tx
    .select({
      ...getTableColumns(settlements),
      paymentCount,
      difference: settlementDifference(),
      booked: accountedFor(),
      lineId: lineOf(),
    })
    .from(settlements);
}

export async function listSettlements(ctx: Context, input: unknown): Promise<Page<SettlementRow>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: settlements,
    query: selectSettlements(),
    filters,
    totals: totalsByOutcome(settlements),
    where: and(movementConditions(settlements, filters, []), filters.only && unreconciled(filters.only)),
  });
}
