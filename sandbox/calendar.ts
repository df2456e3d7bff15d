import { DAY, iso } from "./clock";

// Days in Johannesburg, which is two hours ahead of UTC all year.

export const HOUR = DAY / 24;

/** `2027-01-25` */
export function dayOf(time: number): string {
  return iso(time + 2 * HOUR).slice(0, 10);
}

export function startOfDay(time: number): number {
  return Date.parse(dayOf(time)) - 2 * HOUR;
}

/** `month` counts from 0, and `weekday` from 1 for Monday. */
export function partsOf(time: number): Record<"year" | "month" | "day" | "weekday" | "daysInMonth", number> {
  const date = new Date(dayOf(time));
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const daysInMonth = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return { year, month, day: date.getUTCDate(), weekday: date.getUTCDay() || 7, daysInMonth };
}

/** The same day of a later month, or that month's last. */
export function addMonths(time: number, months: number): number {
  const { year, month, day } = partsOf(time);
  const first = startOfDay(Date.UTC(year, month + months, 1));
  return first + (Math.min(day, partsOf(first).daysInMonth) - 1) * DAY + (time - startOfDay(time));
}

/** `25 Jan 2027`, kept on one line. */
export function describeDay(time: number | string): string {
  const format = { dateStyle: "medium", timeZone: "Africa/Johannesburg" } as const;
  return new Date(time).toLocaleDateString("en-GB", format).replaceAll(" ", "\u00a0");
}
