import { and, eq, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { fromNow } from "@/lib/base/clock";
import { addDays } from "@/lib/base/days";
import { latestDate } from "@/lib/base/schedules/dates";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { lessened } from "@/lib/billing/mandates/agreed";
import { getsInvoice, invoiceOfPeriod, invoicePeriod } from "@/lib/billing/mandates/invoices";
import { type Collector, collectorOf, lockAttempts, lockMandate, lockUnfinished } from "@/lib/billing/mandates/load";
import { collectsFrom, reportBeforeConsent, reportMissed } from "@/lib/billing/mandates/missed";
import { DEBICHECK_QUEUE_DAYS, dayAfter, dueDay, type Period, periodsBetween } from "@/lib/billing/mandates/periods";
import { takeOver } from "@/lib/billing/mandates/replace";
import { WITHDRAWN } from "@/lib/billing/mandates/rules";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import { lockMovement } from "@/lib/engine/status/tables";
import { PAYDESK } from "@/lib/platform/events/record";
import { isHeld } from "@/lib/platform/idempotency/held";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { updateRow } from "@/lib/platform/rows";
import { followChallenges } from "./challenge";
import { LOOK_AGAIN, lockInvoice, makeWay, whyNotOwed } from "./owed";
import { queueCollection } from "./queue";
import { retryDue } from "./retry";
import { whyClosed, whyNotCollectable } from "./rules";
import { clearUnsent, reportUnsent } from "./unsent";
import { holdBack, whyNotSendable, withdrawCollection } from "./withdraw";

/** Does whatever a mandate's terms call for today. It is safe to run at any time, from any number of processes. */
export async function collectMandate(id: string): Promise<void> {
  const seen = await db().transaction(async (tx) => {
    const locked = await lockMandate(tx, id);
    // It stays due. Until the catch-up ends, a period that looks open may have been collected.
    if (await isHeld(tx, locked.connectionId)) return locked;
    const collector = await collectorOf(tx, locked);
    const mandate = await takeOver(tx, locked, collector.today, async (old) => {
      await lockUnfinished(tx, old.id, []);
      await withdrawUnsendable(tx, old, collector.today);
    });
    const due = duePeriods(mandate, collector.today);
    await lockUnfinished(
      tx,
      id,
      due.map(({ key }) => key),
    );
    await withdrawUnsendable(tx, mandate, collector.today);
    if (mandate.kind === "card") await followChallenges(tx, mandate);
    await retryDue(tx, mandate, collector);

    const runs = mandate.automatic && whyClosed(mandate) === null;
    let waits = false;
    if (runs) {
      await reportBeforeConsent(tx, mandate, collector);
      for (const period of due) waits = (await collect(tx, mandate, period, collector)) === "waits" || waits;
    }

    // What is still unsent can go stale overnight, in a run or out of one.
    const unsent = await unsentOf(tx, mandate);
    await reportUnsent(tx, mandate, unsent, collector.today);
    const next = unsent.length > 0 ? addDays(collector.today, 1) : runs ? nextLook(mandate, collector.today) : null;
    const collectAt = next && sql`${next}::timestamp at time zone ${collector.timeZone}`;
    await updateRow(tx, mandates, id, { collectAt: waits ? fromNow(LOOK_AGAIN) : collectAt || null });
    return mandate;
  });
  if (seen.kind === "debicheck") await clearUnsent(seen);
}

function unsentOf(tx: Transaction, mandate: Mandate): Promise<Payment[]> {
  return tx
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, mandate.id), eq(payments.status, "queued")));
}

async function withdrawUnsendable(tx: Transaction, mandate: Mandate, today: string): Promise<void> {
  for (const unsent of await unsentOf(tx, mandate)) {
    const reason = await whyNotSendable(tx, mandate, unsent, today);
    if (!reason) continue;
    // A run is locked before its mandates, so its own job takes the collection out of a draft.
    if (unsent.runId) {
      await enqueue(tx, "fetch_files", [unsent.runId]);
      continue;
    }
    const payment = (await lockMovement(tx, unsent.id)) as Payment;
    if (await holdBack(tx, payment)) await withdrawCollection(tx, payment, reason, PAYDESK);
  }
}

function daysAhead({ kind }: Mandate): number {
  return kind === "debicheck" ? DEBICHECK_QUEUE_DAYS : 0;
}

/** What falls due now. Failing that, the latest that did: a backlog is never taken at once. */
function duePeriods(mandate: Mandate, today: string): Period[] {
  const { terms } = mandate;
  const coming = periodsBetween(terms, today, addDays(today, daysAhead(mandate)));
  if (coming.length > 0) return coming;
  const past = [terms.schedule && latestDate(terms.schedule, today), terms.first?.day];
  const latest = past
    .filter((day) => day && day < today)
    .sort()
    .at(-1);
  return latest ? periodsBetween(terms, latest, latest) : [];
}

function nextLook(mandate: Mandate, today: string): string | null {
  const { terms } = mandate;
  const seen = addDays(today, daysAhead(mandate));
  const [next] = [dayAfter(terms, seen), terms.first?.day].filter((day) => day && day > seen).sort();
  return next ? addDays(next, -daysAhead(mandate)) : null;
}

/** It waits while another payment holds the period's invoice. */
async function collect(
  tx: Transaction,
  mandate: Mandate,
  period: Period,
  collector: Collector,
): Promise<"waits" | undefined> {
  if (period.amount === null || period.day < collectsFrom(mandate, collector)) return;
  const earlier = await lockAttempts(tx, mandate.id, period.key);
  if (earlier.some(({ statusReason }) => statusReason !== WITHDRAWN)) return;

  const dueOn = dueDay(mandate.kind, period.day, collector.today);
  const draft = { amount: period.amount, period: period.day, periodKey: period.key, dueOn, scheduled: true };
  if (whyNotCollectable(mandate, draft, collector.today)) return;

  const by = { ...collector, actor: PAYDESK };
  const known = await invoiceOfPeriod(tx, mandate.id, period.key);
  // Its day went by with no debit, as when credit paid it. One now would be on a day that nobody was shown.
  if (known && period.day < collector.today) return;
  if (!known && earlier.length === 0) await reportMissed(tx, mandate, period, collector);

  let invoice = known && (await lockInvoice(tx, known));
  if (!known && getsInvoice(mandate, period.day, earlier))
    invoice = await invoicePeriod(tx, mandate, { ...period, amount: period.amount, dueOn }, by);
  const notOwed = whyNotOwed(mandate, draft, invoice);
  if (notOwed) {
    const summary = `Nothing is debited for ${formatLongDay(period.day)}`;
    if (!known)
      await recordOnAgreement(tx, mandate, PAYDESK, {
        type: "not_debited",
        summary,
        detail: `The customer had credit. ${notOwed}`,
      });
    return;
  }
  const debit = lessened(draft, invoice);
  if (invoice && !(await makeWay(tx, invoice, debit.amount))) return "waits";
  await queueCollection(tx, mandate, { ...debit, earlier, invoice }, by);
}
