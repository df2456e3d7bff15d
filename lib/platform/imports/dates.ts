import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { DATE_ORDERS, type DateOrder, type Parsed } from "@/lib/base/types/imports";
import { quoted } from "./text";

interface Dating {
  /** The order that a person chose. */
  dateOrder?: DateOrder;
  /** The order that this kind of file is known to have, unless its own dates show another. */
  usualOrder?: DateOrder;
  /** The zone in whose days a time marked as UTC is put. */
  timeZone?: string;
}

/** English and Afrikaans. A month may be cut to three letters or more. */
const MONTHS = [
  "january januarie",
  "february februarie",
  "march maart mrt",
  "april",
  "may mei",
  "june junie",
  "july julie",
  "august augustus",
  "september",
  "october oktober",
  "november",
  "december desember",
].map((names) => names.split(" "));

const TIME = /(?:,? |t)\d{1,2}[:h]\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|sast|[+-]\d\d:?\d\d)?$/;

/** Reads a column's dates. `03/04/2026` is settled only where the column's other dates allow just one reading. */
export function dateColumn(texts: string[], choices: Dating): (text: string) => Parsed<string> {
  const readings = new Map([...new Set(texts)].map((text) => [text, readingsOf(text, choices)]));
  let orders: readonly DateOrder[] = DATE_ORDERS;
  for (const days of readings.values()) {
    if (typeof days !== "string" && days.size > 0) orders = orders.filter((order) => days.has(order));
  }
  if (choices.dateOrder) orders = [choices.dateOrder];

  return (text) => {
    const days = readings.get(text) ?? readingsOf(text, choices);
    if (typeof days === "string") return { value: days };
    const allowed = orders.flatMap((order) => days.get(order) ?? []);
    const [day, other] = new Set(allowed.length > 0 || choices.dateOrder ? allowed : days.values());
    // The same number is two different days in a spreadsheet's two date systems.
    if (!day && /^[345]\d{4}([.,]\d+)?$/.test(text))
      return {
        error: `${quoted(text)} is a spreadsheet's number for a day. Format the column as dates, and save again.`,
      };
    if (!day) return { error: text ? `${quoted(text)} is not a date. Write one such as 2026-03-31.` : "Enter a date." };
    const settled = other ? choices.usualOrder && days.get(choices.usualOrder) : day;
    if (settled) return { value: settled };
    return {
      error: `${text} is ambiguous: it could be ${day} or ${other}, and the column does not settle which. Write it as one of those, or choose the order of day and month.`,
    };
  };
}

/** Whether text is a date in any order of day and month. */
export function looksLikeDate(text: string): boolean {
  const days = readingsOf(text, {});
  return typeof days === "string" || days.size > 0;
}

/** The day, where the spelling leaves no doubt; otherwise the day under each order that gives one. */
function readingsOf(typed: string, { timeZone = "Africa/Johannesburg" }: Dating): string | Map<DateOrder, string> {
  const days = new Map<DateOrder, string>();
  if (typed.length > 60) return days;
  const text = typed
    .toLowerCase()
    .replace(TIME, "")
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/(\d)(st|nd|rd|th)\b( of)?/, "$1")
    .replace(/^(20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = /^[\da-z ,./-]+$/.test(text) ? (text.match(/\d+|[a-z]+/g) ?? []) : [];
  const [a = "", b = "", c = ""] = parts;
  if (parts.length !== 3) return days;

  if (/^\d{4}$/.test(a)) {
    const day = dayFrom(a, b, c);
    const utc = day && /^[\d-]{10}T[\d:.]+(Z|\+00:00)$/.test(typed) && Date.parse(typed);
    return utc ? dayOf(new Date(utc), timeZone) : (day ?? days);
  }
  if (/^[a-z]/.test(a)) return dayFrom(c, a, b) ?? days;
  if (/^[a-z]/.test(b)) return dayFrom(c, b, a) ?? days;

  // With two digits for the year, one reading may give a year that no file is from.
  const thisYear = now().getUTCFullYear();
  const likely = (day: string) => c.length === 4 || Math.abs(Number(day.slice(0, 4)) - (thisYear - 4)) <= 5;
  const all = { dmy: dayFrom(c, b, a), mdy: dayFrom(c, a, b), ymd: dayFrom(a, b, c) };
  for (const order of DATE_ORDERS) {
    const day = all[order];
    if (day && likely(day)) days.set(order, day);
  }
  return days;
}

function dayFrom(year: string, month: string, day: string): string | null {
  if (!/^(19|20)?\d\d$/.test(year) || !/^\d\d?$/.test(day)) return null;
  const named = MONTHS.findIndex((names) => month.length >= 3 && names.some((name) => name.startsWith(month)));
  const index = /^\d\d?$/.test(month) ? Number(month) - 1 : named;
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), index, Number(day)));
  return date.getUTCMonth() === index && date.getUTCDate() === Number(day) ? date.toISOString().slice(0, 10) : null;
}
