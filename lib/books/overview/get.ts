import { db } from "@/db/client";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import type { MovementKind } from "@/lib/base/types/movements";
import type { Span, Tally } from "@/lib/base/types/totals";
import { authorize, type Context } from "@/lib/platform/access/context";
import { type KindTally, tally } from "./figures";
import { type Compared, type Outcomes, outcomesOf } from "./outcomes";
import { SUMS, totals, totalsWithin } from "./totals";

export const PERIODS = [7, 30, 90];
const DEFAULT_PERIOD = 30;

/** An `amount` is less the day's reversals, which `reversed` counts. */
export interface DayTotals extends Record<MovementKind, Tally & { reversed: number }> {
  day: string;
  gross: number;
  net: number;
  /** How many direct deposits arrived, and how many bank lines are on customers' accounts. Their amounts are in `payment`. */
  deposits: number;
  efts: number;
  /** How many payments had their funds given up on, and how many of those given up on came after all. */
  funds: { missing: number; late: number };
}

export interface Overview extends Outcomes {
  spans: Compared<Span>;
  today: DayTotals;
  /** Oldest first, and ending today. */
  days: DayTotals[];
  previousDays: DayTotals[];
}

/** The organization's last 7, 30 or 90 days and as many before them, from daily totals alone. */
export async function getOverview(ctx: Context, input: { days?: string } = {}): Promise<Overview> {
  authorize(ctx, "payments.read");
  const length = PERIODS.find((period) => String(period) === input.days) ?? DEFAULT_PERIOD;
  const today = dayOf(now(), ctx.timeZone);
  const endingOn = (to: string) => ({ from: addDays(to, 1 - length), to });
  const spans = { current: endingOn(today), previous: endingOn(addDays(today, -length)) };
  const [sums, outcomes] = await Promise.all([
    db()
      .select({ day: totals.day, ...SUMS })
      .from(totals)
      .where(totalsWithin(ctx, { from: spans.previous.from, to: today }))
      .groupBy(totals.day, totals.kind),
    outcomesOf(ctx, spans),
  ]);

  const on = (day: string) =>
    describeDay(
      day,
      sums.filter((sum) => sum.day === day),
    );
  const daysOf = ({ from }: Span) => Array.from({ length }, (_, index) => on(addDays(from, index)));
  return { ...outcomes, spans, today: on(today), days: daysOf(spans.current), previousDays: daysOf(spans.previous) };
}

function describeDay(day: string, sums: KindTally[]): DayTotals {
  const countOf = (kind: string) => sums.find((sum) => sum.kind === kind)?.count ?? 0;
  const of = (kind: MovementKind) => ({
    amount: tally(kind, sums).amount,
    count: countOf(kind),
    reversed: countOf(`${kind}_reversal`),
  });
  return {
    day,
    gross: tally("gross", sums).amount,
    net: tally("net", sums).amount,
    deposits: countOf("deposit"),
    efts: countOf("eft"),
    funds: { missing: countOf("funds_missing"), late: countOf("funds_late") },
    payment: of("payment"),
    refund: of("refund"),
    payout: of("payout"),
  };
}
