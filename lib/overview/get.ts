import { and, eq, gte } from "drizzle-orm";
import { db } from "@/db/client";
import { dailyTotals } from "@/db/schema/totals";
import { authorize, type Context } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import { now } from "@/lib/clock";
import { addDays, dayOf } from "@/lib/days";
import { CURRENCY } from "@/lib/money/format";
import type { MovementKind } from "@/lib/status/types";

const DAYS = 30;

export type DayTotals = { day: string } & Record<MovementKind, { count: number; amount: number }>;

/** What succeeded on each of the organization's last 30 days, oldest first. */
export async function getOverview(ctx: Context): Promise<{ today: DayTotals; days: DayTotals[] }> {
  authorize(ctx, "payments.read");
  const today = dayOf(now(), ctx.timeZone);
  const first = addDays(today, 1 - DAYS);
  const rows = await db()
    .select()
    .from(dailyTotals)
    .where(and(ownedBy(dailyTotals, ctx), eq(dailyTotals.currency, CURRENCY), gte(dailyTotals.day, first)));

  function totalsOn(day: string): DayTotals {
    const of = (kind: MovementKind) => {
      const row = rows.find((candidate) => candidate.day === day && candidate.kind === kind);
      return { count: row?.count ?? 0, amount: row?.amount ?? 0 };
    };
    return { day, payment: of("payment"), refund: of("refund"), payout: of("payout") };
  }
  return { today: totalsOn(today), days: Array.from({ length: DAYS }, (_, index) => totalsOn(addDays(first, index))) };
}
