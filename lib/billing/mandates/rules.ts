import type { Mandate } from "@/db/schema/mandates";
import { addDays, WEEKDAYS } from "@/lib/base/days";
import type { Frequency, Terms } from "@/lib/base/types/mandates";

/** The most that a usage-based DebiCheck mandate may allow. */
export const USAGE_LIMIT = 50_000_000;

/** A first collection is at least four days off, counting today. */
export const FIRST_COLLECTION_LEAD_DAYS = 3;

const numbered = (labels: string[]) => Object.fromEntries(labels.map((label, index) => [index + 1, label]));
const inWeek = (which: string) => WEEKDAYS.map((name) => `${name} of the ${which} week`);
const inMonth = (which: string) => WEEKDAYS.slice(0, 6).map((name) => `${which} ${name}`);

/** DebiCheck's collection days for a frequency, with their names. */
export function collectionDays(frequency: Frequency): Record<string, string> {
  if (frequency === "weekly") return numbered(WEEKDAYS);
  if (frequency === "fortnightly") return numbered([...inWeek("first"), ...inWeek("second")]);
  if (frequency === "adhoc")
    return { ...numbered([...inMonth("Last"), ...inMonth("First")]), 14: "Second-last day", 99: "Last day" };
  return { ...numbered(Array.from({ length: 30 }, (_, index) => `Day ${index + 1}`)), 99: "Last day" };
}

/** One and a half times the instalment, rounded down so that it is never above the limit. */
export function instalmentLimit(amount: number): number {
  return amount + Math.floor(amount / 2);
}

export function isStanding({ status }: Pick<Mandate, "status">): boolean {
  return status === "active" || status === "paused";
}

export function isAmending({ amendment }: Pick<Mandate, "amendment">): boolean {
  return amendment?.status === "queued" || amendment?.status === "pending";
}

/** Other terms were granted than were asked for, and a person has neither accepted them nor ended it. */
export function awaitsAcceptance(row: Pick<Mandate, "status" | "revokingAt" | "details">): boolean {
  return isStanding(row) && !row.revokingAt && row.details.asked !== undefined;
}

/** Why a mandate's terms cannot be relied on yet. */
export function whyUnconfirmed({ details }: Pick<Mandate, "details">): string | null {
  if (details.asked) return "The terms granted differ from those asked for, and nobody has accepted them.";
  if (details.termsRead === false) return "Paydesk has yet to read which terms were granted.";
  return details.replacing ? "It has yet to take over from the mandate that it replaces." : null;
}

export function isAmendable(row: Pick<Mandate, "kind" | "status" | "revokingAt" | "amendment" | "details">): boolean {
  const open = row.status === "active" && !row.revokingAt && !whyUnconfirmed(row);
  return row.kind === "debicheck" && open && !isAmending(row);
}

/** Once it is closer than the banks' notice, a first collection may already be on its way. */
export function canMoveFirst({ first }: Terms, today: string): boolean {
  return first !== null && first.day > addDays(today, FIRST_COLLECTION_LEAD_DAYS);
}

/**
 * Whether the bank asks the customer again. Notice is enough for tracking and, where the mandate allows
 * adjustment, for a new maximum or the agreed step in the instalment.
 */
export function needsApproval(from: Terms, to: Terms): boolean {
  const essence = ({ schedule, first, adjustment }: Terms) =>
    [schedule?.day, first?.day, first?.amount, adjustment?.frequency, adjustment?.amount, adjustment?.rate].join();
  if (essence(from) !== essence(to)) return true;
  const { adjustment, amount } = from;
  if (!adjustment || amount === null) return to.amount !== amount || (!adjustment && to.maximum !== from.maximum);
  const step = adjustment.amount ?? Math.round((amount * Number(adjustment.rate)) / 100);
  return to.amount !== amount && to.amount !== amount + step;
}

/** The reason of a collection that Paydesk took back unsent. Its period is as if it had never been created. */
export const WITHDRAWN = "withdrawn";
