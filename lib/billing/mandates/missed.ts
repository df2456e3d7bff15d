import { and, eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import { invoices } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import { now } from "@/lib/base/clock";
import { addDays, dayOf, formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { nextDates } from "@/lib/base/schedules/dates";
import type { Terms } from "@/lib/base/types/mandates";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import { appendAttention } from "@/lib/platform/attention/append";
import { resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { type Made, taking } from "./coming";
import { getsInvoice, invoicePeriod } from "./invoices";
import { type Collector, collectorOf, madeUnder, updateMandate } from "./load";
import { collectionDay, earliestDay, FIRST, type Period, periodsBetween } from "./periods";
import { summarizeTerms, type TermsSummary } from "./sentence";

const NAMED = 6;

/** The day on which the customer approved. */
function grantedOn(mandate: Mandate, { timeZone }: Collector): string {
  return dayOf(mandate.activeAt ?? mandate.createdAt, timeZone);
}

/** Paydesk takes no earlier day's collection by itself. */
export function collectsFrom(mandate: Mandate, collector: Collector): string {
  return mandate.details.resumesOn ?? grantedOn(mandate, collector);
}

/** Invoices the periods that went by uncollected, between the last one that did not and this one. They are still owed. */
export async function reportMissed(
  tx: Transaction,
  mandate: Mandate,
  reached: Period,
  collector: Collector,
): Promise<void> {
  const handled = await handledOf(tx, mandate);
  const since = lastHandled(handled, collectsFrom(mandate, collector), reached.day);
  const missed = owed(periodsBetween(mandate.terms, since, addDays(reached.day, -1)), handled);
  const invoiced = missed.filter(({ day }) => getsInvoice(mandate, day, []));
  for (const period of invoiced) {
    const bill = { ...period, dueOn: collectionDay(mandate.kind, period.day) };
    const { id } = await invoicePeriod(tx, mandate, bill, { ...collector, actor: PAYDESK });
    await updateRow(tx, invoices, id, { recount: true });
  }
  if (invoiced.length > 0) {
    const detail = `${describeOwed(invoiced)} Paydesk does not take several at once, so each is an invoice of its own.`;
    await recordOnAgreement(tx, mandate, PAYDESK, { type: "missed", summary: summarizeMissed(invoiced), detail });
  }

  const older = missed.filter((period) => !invoiced.includes(period));
  if (older.length === 0) return;
  const remedy =
    mandate.kind === "card"
      ? "If the customer still owes it, tell them, then choose Collect on the mandate."
      : "The mandate allows one collection a period, so send a payment link for what the customer still owes.";
  const advice = `${describeOwed(older)} Paydesk does not take several at once. ${remedy}`;
  await report(tx, mandate, { type: "missed", summary: summarizeMissed(older), detail: advice });
}

function summarizeMissed({ length }: Period[]): string {
  return length === 1 ? "A collection was missed" : `${length} collections were missed`;
}

/** Puts before a person, once, the periods that fell due before the customer approved. */
export async function reportBeforeConsent(tx: Transaction, mandate: Mandate, collector: Collector): Promise<void> {
  const granted = grantedOn(mandate, collector);
  const periods = periodsBetween(mandate.terms, "", addDays(granted, -1));
  // A day that an amendment moves back has been reported with the amendment.
  if (periods.length === 0 || mandate.amendment) return;
  const told = and(eq(events.subjectId, mandate.id), eq(events.type, "mandate.approved_late"));
  if ((await tx.$count(events, told)) > 0) return;
  const early = owed(periods, await handledOf(tx, mandate));
  if (early.length === 0) return;

  const summary = `${early.length === 1 ? "A collection" : `${early.length} collections`} fell due before the customer approved`;
  const advice = `${describeOwed(early)} The customer approved only on ${formatDay(granted)}. If they owe it, agree it with them, then choose Collect on the mandate. If that no longer offers the period, issue an invoice.`;
  await report(tx, mandate, { type: "approved_late", summary, detail: advice });
}

/** The day of the last period that has a collection, between two days. Failing that, the first of them. */
function lastHandled(handled: Made[], earliest: string, before: string): string {
  return handled.reduce((last, { period }) => (period && period > last && period <= before ? period : last), earliest);
}

export interface Resumption extends TermsSummary {
  /** The periods that are left out, in words. */
  passedOver: string | null;
}

/** What a mandate collects if it goes on today under its terms, and what it leaves out. `former` are those it had before. */
export async function reviewResumption(tx: Executor, mandate: Mandate, former: Terms): Promise<Resumption> {
  const { kind, terms, details } = mandate;
  const collector = await collectorOf(tx, mandate);
  const from = earliestDay(kind, collector.today);
  const made = await madeUnder(tx, mandate.id);
  const handled = taking(terms, made);

  // A period is late if either its new day or its former one was still to be collected.
  const since = lastHandled(handled, collectsFrom(mandate, collector), from);
  const expected = new Set(periodsBetween(former, since, addDays(from, 400)).map(({ key }) => key));
  const past = mandate.automatic ? periodsBetween(terms, "", addDays(from, -1)) : [];
  const late = past.filter(({ key, day }) => day >= since || expected.has(key));

  // A day before the start, or no first collection, takes a period away. Another frequency has other periods.
  const comparable = former.schedule?.frequency === terms.schedule?.frequency && kind === "debicheck";
  const opening = comparable && former.schedule ? nextDates(former.schedule, former.schedule.start, 1) : [];
  const kept = periodsBetween(terms, "", addDays(opening[0] ?? from, 400));
  const gone = [former.first?.day, ...opening]
    .flatMap((day) => (day && day >= (details.resumesOn ?? "") ? periodsBetween(former, day, day) : []))
    .filter(({ key }) => (key === FIRST ? !terms.first : !kept.some((period) => period.key === key)));

  const left = owed([...gone, ...late], handled).sort((a, b) => a.day.localeCompare(b.day));
  return {
    ...summarizeTerms(mandate, collector.timeZone, from, made),
    passedOver: left.length > 0 ? describeOwed(left, "is") : null,
  };
}

/**
 * Has a locked mandate go on after a change of terms or a pause. Nobody was shown a late debit, so a period whose day
 * can no longer be made goes to a person.
 */
export async function resumeCollecting(
  tx: Transaction,
  mandate: Mandate,
  former: Terms,
  cause = "A change of terms",
): Promise<Mandate> {
  // It goes on only once the granted terms are accepted.
  if (mandate.details.asked) return mandate;
  const { passedOver } = await reviewResumption(tx, mandate, former);
  if (passedOver) {
    const detail = `${passedOver} Paydesk takes nothing by itself on a day that the customer was not shown. If they owe it, agree with them how they will pay.`;
    await report(tx, mandate, { type: "missed", summary: `${cause} left a collection out`, detail });
  }
  const resumesOn = earliestDay(mandate.kind, (await collectorOf(tx, mandate)).today);
  // A second amendment can bring back the period that the first left out.
  if (!passedOver && (await isBehind(tx, { ...mandate, terms: former }))) await closeMissed(tx, mandate);
  return updateMandate(tx, mandate, { details: { ...mandate.details, resumesOn }, collectAt: now() });
}

/** Ends a locked mandate's wait on its granted terms. */
export async function endWait(tx: Transaction, mandate: Mandate): Promise<Mandate> {
  const { asked = mandate.terms, ...details } = mandate.details;
  await resolveAttention(tx, mandate.id, ["terms"]);
  return resumeCollecting(tx, { ...mandate, details }, asked);
}

/** Whether a period that is too late to collect on its day has no collection. */
export async function isBehind(tx: Executor, mandate: Mandate): Promise<boolean> {
  const from = earliestDay(mandate.kind, (await collectorOf(tx, mandate)).today);
  return owed(periodsBetween(mandate.terms, "", addDays(from, -1)), await handledOf(tx, mandate)).length > 0;
}

/** For a mandate that was behind. Once it has caught up, advice to ask the customer for the money would take it twice. */
export async function closeMissed(tx: Transaction, mandate: Mandate): Promise<void> {
  if (!(await isBehind(tx, mandate))) await resolveAttention(tx, mandate.id, ["missed"]);
}

async function handledOf(tx: Executor, mandate: Mandate): Promise<Made[]> {
  return taking(mandate.terms, await madeUnder(tx, mandate.id));
}

function owed(periods: Period[], handled: Made[]): (Period & { amount: number })[] {
  const keys = new Set(handled.map(({ periodKey }) => periodKey));
  return periods.flatMap(({ key, day, amount }) => (amount === null || keys.has(key) ? [] : { key, day, amount }));
}

function describeOwed(periods: Period[], verb: "was" | "is" = "was"): string {
  const days = periods.slice(-NAMED).map(({ day }) => formatDay(day));
  const total = formatMoney(periods.reduce((sum, { amount }) => sum + (amount ?? 0), 0));
  return `Nothing ${verb} collected for ${days.join(", ")}${periods.length > NAMED ? " and earlier" : ""}: ${total} in all.`;
}

async function report(
  tx: Transaction,
  mandate: Mandate,
  event: { type: string; summary: string; detail: string },
): Promise<void> {
  await recordOnAgreement(tx, mandate, PAYDESK, event);
  const title = `${event.summary} (${mandate.reference})`;
  await appendAttention(tx, mandate, { kind: "missed", title, advice: event.detail });
}
