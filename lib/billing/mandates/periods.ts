import { addDays, laterDay } from "@/lib/base/days";
import { datesBetween, nextDates, periodStart } from "@/lib/base/schedules/dates";
import { nextBusinessDay } from "@/lib/base/schedules/holidays";
import type { MandateKind, Schedule, Terms } from "@/lib/base/types/mandates";

/** How many days before its day a DebiCheck collection must be sent. Assumed: Stitch publishes no figure. */
export const DEBICHECK_LEAD_DAYS = 3;

/** How many days before its day a DebiCheck collection is created, so that a run can take it. */
export const DEBICHECK_QUEUE_DAYS = 10;

export const FIRST = "first";

/** One occasion on which a mandate may be collected, once. */
export interface Period {
  /** Stays the same when an amendment moves the day. */
  key: string;
  /** The day that the terms name. */
  day: string;
  /** Null where a person gives it. */
  amount: number | null;
}

/** A mandate's periods whose days are in a range, earliest first. The first collection is one of its own. */
export function periodsBetween({ schedule, first, amount, after = "" }: Terms, from: string, to: string): Period[] {
  const regular = schedule
    ? datesBetween(schedule, from, to).map((day) => ({ key: periodStart(schedule, day), day, amount }))
    : [];
  const apart = first && first.day >= from && first.day <= to ? [{ key: FIRST, ...first }] : [];
  return [...apart, ...regular.filter(({ key }) => key > after)].sort((a, b) => a.day.localeCompare(b.day));
}

/** The schedule's next day after this one. */
export function dayAfter({ schedule }: Terms, day: string): string | null {
  return (schedule && nextDates(schedule, addDays(day, 1), 1)[0]) ?? null;
}

/** DebiCheck moves off weekends and public holidays. Cards and Capitec Pay work every day. */
export function collectionDay(kind: MandateKind, day: string): string {
  return kind === "debicheck" ? nextBusinessDay(day) : day;
}

/** The first day for which a collection can still be asked. */
export function earliestDay(kind: MandateKind, today: string): string {
  return addDays(today, kind === "debicheck" ? DEBICHECK_LEAD_DAYS : 0);
}

/** The day on which a collection that is created today takes the money. */
export function dueDay(kind: MandateKind, day: string, today: string): string {
  return collectionDay(kind, laterDay(day, earliestDay(kind, today)));
}

/** The calendar week, month or year that a day is in. Assumed: that these are the intervals that Capitec counts. */
function capitecInterval(schedule: Schedule, day: string): string {
  return schedule.frequency === "yearly" ? day.slice(0, 4) : periodStart(schedule, day);
}

/**
 * Whether it is too late for a period: the next one's money is taken before this one's could be, or on the same day.
 * Capitec Pay allows one payment an interval, so there a late one would use up the next period's.
 */
export function isOvertaken(kind: MandateKind, terms: Terms, period: Omit<Period, "amount">, today: string): boolean {
  const { schedule } = terms;
  if (!schedule || period.key === FIRST) return false;
  const due = dueDay(kind, period.day, today);
  if (kind === "capitec" && capitecInterval(schedule, due) !== capitecInterval(schedule, period.day)) return true;
  const next = dayAfter(terms, period.day);
  return next !== null && collectionDay(kind, next) <= due;
}
