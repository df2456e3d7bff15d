import { and, eq, ne } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import type { Run } from "@/db/schema/runs";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { holdsPeriod, whyStopped } from "@/lib/billing/collections/rules";
import { whyNotAgreed } from "@/lib/billing/mandates/agreed";
import { whyUnconfirmed } from "@/lib/billing/mandates/rules";
import { timeZoneOf } from "./zone";

/** Why a run's file must no longer be sent. It can wait for days while the server is down. */
export async function whyStale(run: Run): Promise<string | null> {
  const today = dayOf(now(), await timeZoneOf(db(), run));
  const other = alias(payments, "other");
  const rows = await db()
    .select({ payment: payments, mandate: mandates, rival: other.status, calledOff: tenders.withdrawAt })
    .from(payments)
    .innerJoin(mandates, eq(mandates.id, payments.mandateId))
    .leftJoin(
      other,
      and(eq(other.mandateId, payments.mandateId), eq(other.periodKey, payments.periodKey), ne(other.id, payments.id)),
    )
    .leftJoin(tenders, eq(tenders.id, payments.id))
    .where(eq(payments.runId, run.id));
  if (rows.some(({ mandate }) => whyStopped(mandate))) return "A mandate in it ended while it waited.";
  if (rows.some(({ mandate, payment }) => whyUnconfirmed(mandate) ?? whyNotAgreed(mandate, payment)))
    return "The terms of a mandate in it changed while it waited.";
  if (rows.some(({ rival }) => rival && holdsPeriod({ status: rival })))
    return "It holds a retry of a collection that did not fail after all.";
  if (rows.some(({ calledOff }) => calledOff))
    return "A collection in it was paid in another way, or is no longer owed.";
  return rows.some(({ payment }) => (payment.dueOn ?? "") <= today) ? "A collection's day came while it waited." : null;
}
