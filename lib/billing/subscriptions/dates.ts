import type { Plan } from "@/db/schema/plans";
import type { Subscription } from "@/db/schema/subscriptions";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import { latestDate, nextDates } from "@/lib/base/schedules/dates";
import type { Schedule } from "@/lib/base/types/mandates";
import type { Trial } from "@/lib/base/types/plans";

// Where Stitch gives no dates, they follow from the terms that the customer approved. The days are Stitch's.

const dayAtStitch = (at: Date): string => dayOf(at, "Africa/Johannesburg");
const startOf = (day: string): Date => new Date(`${day}T00:00:00+02:00`);

/** Days that Stitch is given to tell of a collection. */
const GRACE = 2;

type Terms = Subscription & { plan: Pick<Plan, "frequency" | "model"> };

/** The first day at full price. Assumed: that a trial starts on the day of approval. */
export function trialEnd({ length, unit }: Trial, approvedAt: Date): Date {
  const start = dayAtStitch(approvedAt);
  if (unit === "months") return startOf(dateIn(monthOf(start) + length, Number(start.slice(8))));
  return startOf(addDays(start, length * (unit === "weeks" ? 7 : 1)));
}

/** Where Stitch did not say when the customer approved, the trial counts from the latest that they can have. */
export function isInFreeTrial({ trial, trialEndsAt, activeAt, expiresAt }: Subscription): boolean {
  if (!trial || trial.discount !== null) return false;
  const approvedBy = new Date(Math.min((activeAt ?? now()).getTime(), expiresAt.getTime()));
  return (trialEndsAt ?? trialEnd(trial, approvedBy)) > now();
}

/** 2001 had 365 days, as a yearly plan's year has. */
function scheduleOf({ plan: { frequency }, collectionDay }: Terms): Schedule {
  if (frequency !== "yearly") return { frequency, day: collectionDay, start: "2001-01-01" };
  const start = addDays("2000-12-31", collectionDay ?? 1);
  return { frequency, day: Number(start.slice(8)), start };
}

/** The first day after `since` on which anything can be owed. */
function owedFrom({ trial, trialEndsAt }: Terms, since: Date): string {
  const next = addDays(dayAtStitch(since), 1);
  const free = trial?.discount === null && trialEndsAt !== null && trialEndsAt > startOf(next);
  return free ? dayAtStitch(trialEndsAt) : next;
}

/** Stitch's own day unless that has passed, or else the next that the terms name. */
export function nextCollection(row: Terms): Date | null {
  if (row.status !== "active" || row.uncheckedSince) return null;
  if (row.nextCollectionAt && row.nextCollectionAt >= startOf(dayAtStitch(now()))) return row.nextCollectionAt;
  const [day] = nextDates(scheduleOf(row), owedFrom(row, now()), 1);
  return day ? startOf(day) : null;
}

/** The latest day whose payment should have been heard of by now. A usage plan may owe nothing. */
export function lastDue(row: Terms): Date | null {
  if (row.status !== "active" || !row.activeAt || row.plan.model !== "fixed") return null;
  const day = latestDate(scheduleOf(row), addDays(dayAtStitch(now()), -GRACE));
  return day && day >= owedFrom(row, row.activeAt) ? startOf(day) : null;
}

export function isCollectionDay(row: Terms): boolean {
  const today = dayAtStitch(now());
  return latestDate(scheduleOf(row), today) === today;
}
