import type { Payment } from "@/db/schema/payments";
import { dayOf } from "@/lib/base/days";
import { nextDates } from "@/lib/base/schedules/dates";
import type { MandateKind, Terms } from "@/lib/base/types/mandates";
import { phaseOf } from "@/lib/engine/status/moves";
import { type Draft, whyNotAgreed } from "./agreed";
import { dueDay, type Period, periodsBetween } from "./periods";
import { WITHDRAWN } from "./rules";

// What a mandate will collect follows from its terms and from the collections that it has made.

export type Made = Draft & Pick<Payment, "method" | "status" | "statusReason" | "retryAt">;

const isAgreed = (terms: Terms, one: Made) => !whyNotAgreed({ kind: one.method as MandateKind, terms }, one);

/** Those that take up their periods: all but what the scheduler has withdrawn, or will under these terms. */
export function taking(terms: Terms, made: Made[]): Made[] {
  const replaced = (one: Made) => one.status === "queued" && one.scheduled && !isAgreed(terms, one);
  return made.filter((one) => one.statusReason !== WITHDRAWN && !replaced(one));
}

/** The periods from a day on that have no collection: at least three, if the schedule has so many. */
export function periodsToCome(terms: Terms, made: Made[], from: string): Period[] {
  const taken = new Set(taking(terms, made).map(({ periodKey }) => periodKey));
  const days = terms.schedule ? nextDates(terms.schedule, from, taken.size + (terms.after ? 5 : 3)) : [];
  return periodsBetween(terms, from, days.at(-1) ?? terms.first?.day ?? from).filter(({ key }) => !taken.has(key));
}

/** The day on which a failed collection's planned retry takes the money. */
export function retryDay(row: Pick<Made, "method" | "status" | "retryAt">, timeZone: string): string | null {
  if (row.status !== "failed" || !row.retryAt) return null;
  const day = dayOf(row.retryAt, timeZone);
  return dueDay(row.method as MandateKind, day, day);
}

/** The days of the collections that are under way, and of planned retries. New terms stop only what has not gone. */
export function daysUnderWay(terms: Terms, made: Made[], timeZone: string): string[] {
  return made.flatMap((one) => {
    const open = phaseOf(one.status) === "open";
    const day = open ? one.dueOn : retryDay(one, timeZone);
    const gone = open && one.status !== "queued";
    return day && (gone || isAgreed(terms, one)) ? [day] : [];
  });
}
