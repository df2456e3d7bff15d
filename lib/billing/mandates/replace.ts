import { and, eq, gt, ne, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf, laterDay } from "@/lib/base/days";
import { AppError, type FieldErrors } from "@/lib/base/errors";
import { newId, randomText } from "@/lib/base/ids";
import { latestDate, nextDates, periodStart } from "@/lib/base/schedules/dates";
import { hasEnded } from "@/lib/base/types/agreements";
import type { Payer, Terms } from "@/lib/base/types/mandates";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import { newAgreement, queueAgreement } from "@/lib/engine/agreements/queue";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { agreementEnds, hasClosed } from "@/lib/platform/customer-links/lifetime";
import { PAYDESK } from "@/lib/platform/events/record";
import { insertRow } from "@/lib/platform/rows";
import { CONSENT_SCOPE } from "@/lib/providers/stitch/consents";
import { differences } from "./granted";
import { MANDATES } from "./kind";
import { lockMandate, lockOwnMandate, updateMandate } from "./load";
import { notCarried } from "./offered";
import { openPayer, payerOf, sealPayer } from "./payer";
import { FIRST } from "./periods";
import { askToRevoke } from "./revoke";
import { isAmending, isStanding, WITHDRAWN, whyUnconfirmed } from "./rules";
import { refuseAny } from "./terms";

// Another card, or another bank, takes a new mandate. The old one goes on collecting until the new one takes over.

export function whyNotReplaceable(row: Mandate, today: string): string | null {
  const { schedule, first } = row.terms;
  if (!isStanding(row) || row.revokingAt) return "Only a mandate that is in force can be replaced.";
  if (isAmending(row) || whyUnconfirmed(row)) return "Its terms have yet to be settled.";
  if (first && first.day >= today) return "Its first collection has yet to be made.";
  return schedule && nextDates(schedule, today, 1).length === 0 ? "It has no more collections." : null;
}

/** Asks for a new mandate on the same terms, whose card or account the customer gives at Stitch. A repeat gets the same one. */
export async function replaceMandate(ctx: Context, id: string, returnUrl: string | null): Promise<Mandate> {
  authorize(ctx, "mandates.write");
  const today = dayOf(now(), ctx.timeZone);

  return db().transaction(async (tx) => {
    const old = await lockOwnMandate(tx, ctx, id);
    const reason = whyNotReplaceable(old, today);
    if (reason) throw new AppError("conflict", reason);
    const begun = (await successorsOf(tx, old)).find(
      (row) => !hasEnded(row.status) && !row.revokingAt && !hasClosed(agreementEnds(row)) && isCurrent(row, old),
    );
    if (begun) return begun;

    const customer = await usableCustomer(tx, ctx, old.customerId);
    const connection = await chooseConnection(tx, ctx, old.connectionId, CONSENT_SCOPE);
    // What is only queued may yet move to the new mandate, so the customer is shown its day too.
    const terms = sameTerms(old, await lastPeriod(tx, old, today, ne(payments.status, "queued")), today);
    refuseAny(notCarried(connection, old.kind, terms));
    const start = newAgreement(newId("mandate"), connection);
    const row = await insertRow(tx, mandates, {
      ...start,
      returnUrl,
      metadata: old.metadata,
      customerId: customer.id,
      replacesId: old.id,
      kind: old.kind,
      reference: referenceAfter(old),
      terms,
      details: { replacing: old.terms },
      automatic: old.automatic,
      sealedPayer: sealPayer(start.id, samePayer(old, customer)),
      payerBank: old.kind === "capitec" ? "capitec" : null,
    });
    await queueAgreement(tx, ctx, MANDATES, row);
    await recordOnAgreement(tx, old, ctx.actor, {
      type: "replacement_requested",
      summary: `Asked to replace the mandate's ${old.kind === "card" ? "card" : "account"}`,
      detail: `It stays in force until ${row.id} is granted.`,
    });
    return row;
  });
}

/** Whether a collection's mandate has been replaced by one that leaves its period alone. */
export async function isLeftBehind(tx: Transaction, { mandateId, customerId, periodKey }: Payment): Promise<boolean> {
  if (!mandateId || !customerId || !periodKey) return false;
  const successors = await successorsOf(tx, { id: mandateId, customerId });
  return successors.some((row) => hasTakenOver(row) && periodKey <= (row.terms.after ?? ""));
}

function hasTakenOver({ activeAt, details }: Mandate): boolean {
  return activeAt !== null && !details.replacing;
}

function successorsOf(tx: Transaction, { id, customerId }: Pick<Mandate, "id" | "customerId">): Promise<Mandate[]> {
  return tx
    .select()
    .from(mandates)
    .where(and(eq(mandates.customerId, customerId), eq(mandates.replacesId, id)));
}

/** Whether the old mandate still has the terms that the new one copied. */
function isCurrent({ details: { replacing } }: Mandate, old: Mandate): boolean {
  return replacing !== undefined && differences(replacing, old.terms).length === 0;
}

/** Each DebiCheck mandate needs a reference of its own, of up to 14 characters. */
function referenceAfter({ kind, reference, replacesId }: Mandate): string {
  if (kind !== "debicheck") return reference;
  return `${reference.slice(0, replacesId ? -5 : 9)}-${randomText(4).toUpperCase()}`;
}

function samePayer(old: Mandate, customer: Customer): Payer {
  const { name, phone, document }: Partial<Payer> = old.sealedPayer ? openPayer(old) : {};
  const known = { documentNumber: document?.number, documentCountry: document?.country };
  const errors: FieldErrors = {};
  const payer = payerOf(old.kind, { name, phone, documentType: document?.type ?? "id", ...known }, customer, errors);
  refuseAny(errors);
  return payer;
}

/** The schedule is kept whole, so that both mandates have the same periods. Only Capitec is told a start, which cannot be past. */
function sameTerms({ kind, terms }: Mandate, after: string, today: string): Terms {
  const { schedule } = terms;
  if (kind !== "capitec" || !schedule) return { ...terms, first: null, after };
  const [start = today] = nextDates(schedule, today, 1);
  return { ...terms, schedule: { ...schedule, start }, after };
}

/** The key of the latest period that stays with a mandate: one that is past, or that it has a collection for. */
async function lastPeriod(tx: Transaction, { id, terms }: Mandate, today: string, only?: SQL): Promise<string> {
  const { schedule, after = "" } = terms;
  const past = schedule && latestDate(schedule, addDays(today, -1));
  const made = await tx
    .select({ key: payments.periodKey, reason: payments.statusReason })
    .from(payments)
    .where(and(eq(payments.mandateId, id), ne(payments.periodKey, FIRST), only));
  const keys = made.flatMap(({ key, reason }) => (key && reason !== WITHDRAWN ? key : []));
  return [...keys, past ? periodStart(schedule, past) : ""].reduce(laterDay, after);
}

/**
 * Has a locked replacement whose grant is settled end the old mandate and take its periods to come. Until then it
 * collects nothing. `withdrawUnsent` takes back what the old one has queued.
 */
export async function takeOver(
  tx: Transaction,
  mandate: Mandate,
  today: string,
  withdrawUnsent: (old: Mandate) => Promise<void>,
): Promise<Mandate> {
  const { replacing, ...details } = mandate.details;
  const settled = mandate.status === "active" && !mandate.revokingAt && !whyUnconfirmed({ details });
  if (!replacing || !mandate.replacesId || !settled) return mandate;

  let old = await lockMandate(tx, mandate.replacesId);
  const replaced = (await successorsOf(tx, old)).some(hasTakenOver);
  // An end at the bank is no reason to refuse: a closed account is why people replace one.
  if (old.revokeReason || replaced || isAmending(old) || !isCurrent(mandate, old)) {
    const why = `It was to replace ${old.id}, which has been ended or amended since.`;
    return askToRevoke(tx, mandate, "GENERAL", PAYDESK, why);
  }

  if (isStanding(old)) old = await askToRevoke(tx, old, "GENERAL", PAYDESK, `It was replaced by ${mandate.id}.`);
  await withdrawUnsent(old);
  // A draft run has yet to give up its collection, but can no longer send it.
  const drafted = sql`${payments.status} = 'queued' and ${payments.scheduled} and ${payments.runId} is not null`;
  const after = await lastPeriod(tx, old, today, sql`not (${drafted})`);
  // A DebiCheck period is invoiced days ahead, and may have been paid.
  await tx
    .update(invoices)
    .set({ mandateId: mandate.id })
    .where(and(eq(invoices.mandateId, old.id), gt(invoices.periodKey, after), ne(invoices.periodKey, FIRST)));
  await recordOnAgreement(tx, mandate, PAYDESK, { type: "took_over", summary: `Took over from ${old.id}` });
  return updateMandate(tx, mandate, {
    terms: { ...mandate.terms, after },
    details: { ...details, resumesOn: laterDay(old.details.resumesOn ?? "", today) },
    automatic: old.automatic,
  });
}
