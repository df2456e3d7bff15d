import { DAY } from "./clock";

// Making a format is slow, and a list has many times.
const formats = new Map<string, Intl.DateTimeFormat>();

export function formatInstant(instant: Date, options: Intl.DateTimeFormatOptions, locale = "en-GB"): string {
  const key = locale + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, format);
  return format.format(instant);
}

/** The calendar day (`2026-03-31`) on which an instant falls in a time zone. */
export function dayOf(instant: Date, timeZone: string): string {
  return formatInstant(instant, { timeZone, year: "numeric", month: "2-digit", day: "2-digit" }, "en-CA");
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);
}

/** `31 Mar` */
export function formatDay(day: string): string {
  return formatInstant(new Date(day), { timeZone: "UTC", day: "numeric", month: "short" });
}

/** `March 2026`, of any of its days. */
export function nameMonth(day: string): string {
  return formatInstant(new Date(day), { timeZone: "UTC", month: "long", year: "numeric" });
}

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** `25 Dec, 14:05` */
export function formatTime(at: Date, timeZone: string, year?: "numeric"): string {
  return formatInstant(at, { timeZone, year, month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });
}

export function laterDay(one: string, other: string): string {
  return one > other ? one : other;
}

export function dayWithYear(day: string): string {
  return `${formatDay(day)} ${day.slice(0, 4)}`;
}
