import { addDays, laterDay } from "@/lib/base/days";
import type { Span } from "@/lib/base/types/totals";

/** South Africa's standard rate, from the day on which each took effect. */
const RATES = [
  { from: "", percent: 14 },
  { from: "2018-04-01", percent: 15 },
];

/** Some days, cut where the rate changed. */
export function vatPeriods(span: Span): (Span & { percent: number })[] {
  return RATES.map(({ from, percent }, n) => {
    const next = RATES[n + 1]?.from;
    return { from: laterDay(from, span.from), to: next && next <= span.to ? addDays(next, -1) : span.to, percent };
  }).filter(({ from, to }) => from <= to);
}

/** In percent. */
export function standardRate(day: string): number {
  return RATES.findLast(({ from }) => from <= day)?.percent ?? 0;
}

/** The VAT in an amount that includes it. Half a cent rounds away from nought, so a refund mirrors its sale. */
export function includedVat(gross: number, percent: number): number {
  const vat = Math.round((Math.abs(gross) * percent) / (100 + percent));
  return gross < 0 ? 0 - vat : vat;
}
