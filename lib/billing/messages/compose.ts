import { and, eq, getTableColumns, gt, inArray, lt, or } from "drizzle-orm";
import { db } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { allocations, type Invoice, invoices, tenders } from "@/db/schema/invoices";
import { type Mandate, mandates } from "@/db/schema/mandates";
import type { MessageRow } from "@/db/schema/messages";
import { type Payment, payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { plans } from "@/db/schema/plans";
import { bankLines } from "@/db/schema/statements";
import { subscriptions } from "@/db/schema/subscriptions";
import { describeAccount } from "@/lib/base/banks";
import { now } from "@/lib/base/clock";
import { dayOf, formatTime, laterDay } from "@/lib/base/days";
import { kindOf } from "@/lib/base/ids";
import { settings } from "@/lib/base/settings";
import type { MessageKind } from "@/lib/base/types/messages";
import { accountUrl } from "@/lib/billing/account-links/link";
import { hasFailed, holdsPeriod, isInDoubt } from "@/lib/billing/collections/rules";
import { invoiceUrl } from "@/lib/billing/invoices/get";
import { retryDay } from "@/lib/billing/mandates/coming";
import { consentPath } from "@/lib/billing/mandates/link";
import { madeUnder } from "@/lib/billing/mandates/load";
import { awaitsAcceptance } from "@/lib/billing/mandates/rules";
import { describeTerms, summarizeTerms } from "@/lib/billing/mandates/sentence";
import { subscriptionSentence } from "@/lib/billing/plans/terms";
import { nextCollection } from "@/lib/billing/subscriptions/dates";
import { paymentRail } from "@/lib/engine/registry/rails";
import { phaseOf } from "@/lib/engine/status/moves";
import { isCalledOff } from "@/lib/movements/checkout/called-off";
import { isPastExpiry, neverArrived } from "@/lib/movements/payments/rules";
import { collectionFailure } from "@/lib/movements/shared/debit-failures";
import { mandateLinkClosesAt } from "@/lib/platform/customer-links/lifetime";
import { hasLink, linkTokenOf } from "@/lib/platform/customer-links/token";
import { FIRST } from "@/lib/platform/messages/causes";
import { findRow, loadRow } from "@/lib/platform/rows";
import { onSchedule, owing } from "./debts";
import * as letters from "./letters";
import type { Sender } from "./load";

// Each kind's check and words, from the records as they are now. A string is the reason to send nothing.

export type About = Pick<MessageRow, "subjectId" | "cause">;
type Composed = letters.Letter | string;
type Composer = (about: About, sender: Sender, customer: Customer) => Promise<Composed>;

/** The reason for a message that is only early. */
export const NOT_YET = "The provider has yet to confirm the terms.";
const REASSIGNED = "The payment is no longer this customer's.";

function ofPayment(compose: (row: Payment, sender: Sender, customer: Customer) => Promise<Composed>): Composer {
  return async ({ subjectId }, sender, customer) => {
    const row = await loadRow(db(), payments, subjectId, "payment");
    return row.customerId === customer.id ? compose(row, sender, customer) : REASSIGNED;
  };
}

/** For one with no customer too, which can still go by WhatsApp. */
export async function composeLink(row: Payment, { letterhead, timeZone }: Sender): Promise<Composed> {
  const open = (row.status === "queued" || row.status === "pending") && !(await isCalledOff(db(), row));
  // Whoever opens a charge's link can take the money from a linked account.
  if (!open || !hasLink(row) || isPastExpiry(row) || row.method === "linked_account" || row.mandateId)
    return "The link can no longer be paid.";
  const url = `${settings().PAYDESK_URL}/pay/${linkTokenOf(row)}`;
  return letters.linkLetter(letterhead.name, row, url, row.expiresAt && formatTime(row.expiresAt, timeZone, "numeric"));
}

export function composeMandate(row: Mandate, { letterhead }: Sender): Composed {
  const open = (row.status === "queued" || row.status === "pending") && mandateLinkClosesAt(row) > now();
  if (!open || row.revokingAt || !hasLink(row)) return "The mandate is no longer waiting to be signed.";
  const url = settings().PAYDESK_URL + consentPath(linkTokenOf(row));
  return letters.mandateLetter(letterhead.name, describeTerms(row.terms), url);
}

const paymentReceipt = ofPayment(async (row, { letterhead, timeZone }, customer) => {
  if (row.status !== "succeeded" || neverArrived(row)) return "The payment no longer stands.";
  const paid = { day: dayOf(row.statusAt, timeZone), method: paymentRail(row.method).label };
  return letters.receiptLetter(letterhead.name, row, paid, `${await accountUrl(db(), customer)}/receipts/${row.id}`);
});

/** A deposit or a bank line has no receipt of its own to open, but the customer's page lists it. */
const eftReceipt: Composer = async ({ subjectId }, { letterhead, timeZone }, customer) => {
  const theirs = and(eq(tenders.id, subjectId), eq(tenders.customerId, customer.id));
  if (!(await findRow(db(), tenders, theirs))) return REASSIGNED;
  const { amount, createdAt } = await (kindOf(subjectId) === "line"
    ? loadRow(db(), bankLines, subjectId, "bank line")
    : loadRow(db(), deposits, subjectId, "deposit"));
  const paid = await db()
    .select({ reference: invoices.reference })
    .from(invoices)
    .innerJoin(allocations, eq(allocations.invoiceId, invoices.id))
    .where(and(eq(allocations.tenderId, subjectId), gt(allocations.amount, 0)))
    .orderBy(invoices.dueOn, invoices.reference);
  const eft = { amount, day: dayOf(createdAt, timeZone), references: paid.map(({ reference }) => reference) };
  return letters.eftLetter(letterhead.name, eft, await accountUrl(db(), customer));
};

const unusualDebit = ofPayment(async (row, { letterhead, today, timeZone }, customer) => {
  // A card is charged at midnight, and its notice waits for the morning.
  const stage = phaseOf(row.status) === "open" ? "coming" : row.status === "succeeded" ? "taken" : "tried";
  if (stage === "tried" && !hasFailed(row)) return "The debit was not made.";
  const day = stage === "coming" ? laterDay(row.dueOn ?? today, today) : (row.dueOn ?? dayOf(row.statusAt, timeZone));
  return letters.debitLetter(letterhead.name, row, { day, stage }, await accountUrl(db(), customer));
});

const debitNotice: Composer = async (about, sender, customer) => {
  const { subjectId, cause } = about;
  if (kindOf(subjectId) === "payment") return unusualDebit(about, sender, customer);
  const terms = await (kindOf(subjectId) === "mandate" ? mandateTerms : subscriptionTerms)(subjectId, sender.timeZone);
  if (typeof terms === "string") return terms;
  const url = await accountUrl(db(), customer);
  return letters.termsLetter(sender.letterhead.name, { ...terms, first: cause === FIRST }, url);
};

async function mandateTerms(id: string, timeZone: string) {
  const row = await loadRow(db(), mandates, id, "mandate");
  if (row.status !== "active" || row.revokingAt) return "The mandate is no longer active.";
  if (row.details.termsRead === false) return NOT_YET;
  if (awaitsAcceptance(row)) return "The terms differ from those asked for. It goes once they are accepted.";
  const { sentence, dates } = summarizeTerms(row, timeZone, row.details.resumesOn, await madeUnder(db(), id));
  return { sentence, dates: row.automatic ? dates : [] };
}

async function subscriptionTerms(id: string, timeZone: string) {
  const row = await loadRow(db(), subscriptions, id, "subscription");
  if (row.status !== "active" || row.cancellingAt) return "The subscription is no longer active.";
  const plan = await loadRow(db(), plans, row.planId, "plan");
  const next = nextCollection({ ...row, plan });
  return { sentence: subscriptionSentence(plan, row), dates: next ? [dayOf(next, timeZone)] : [] };
}

const failedDebit = ofPayment(async (row, { letterhead, timeZone }) => {
  if (row.status !== "failed" && row.status !== "reversed") return "The debit did not fail after all.";
  if (isInDoubt(row)) return "The money may have been taken.";
  const attempts = await db()
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, row.mandateId ?? ""), eq(payments.periodKey, row.periodKey ?? "")));
  if (attempts.some((other) => other.id !== row.id && holdsPeriod(other))) return "It is being debited again.";

  const [invoice] = await db()
    .select({ ...getTableColumns(invoices), owing: owing({ retries: false }) })
    .from(invoices)
    .innerJoin(allocations, eq(allocations.invoiceId, invoices.id))
    .where(and(eq(allocations.tenderId, row.id), gt(allocations.asked, 0)));
  const settled = invoice && whyNotOwed(invoice);
  if (settled) return settled;
  const url = invoice && invoiceUrl(invoice);
  // The other reasons are the merchant's affair.
  const failure = collectionFailure(row.statusReason);
  return letters.failedLetter(letterhead.name, row, {
    returned: row.status === "reversed",
    why: failure?.passing && failure.what,
    retryOn: row.mandateId ? retryDay(row, timeZone) : undefined,
    debt: invoice && url ? { owing: invoice.owing, url } : null,
  });
});

export async function composeRemittance({ subjectId }: About, { letterhead, timeZone }: Sender): Promise<Composed> {
  const row = await loadRow(db(), payouts, subjectId, "payout");
  if (row.status !== "succeeded") return "The payout no longer stands.";
  const paid = { day: dayOf(row.statusAt, timeZone), account: describeAccount(row) };
  return letters.remittanceLetter(letterhead.name, row, paid);
}

/** The kinds that tell a customer of one record. */
export const COMPOSERS: Record<Exclude<MessageKind, DebtKind | "remittance">, Composer> = {
  link: ofPayment(composeLink),
  mandate: async ({ subjectId }, sender) => composeMandate(await loadRow(db(), mandates, subjectId, "mandate"), sender),
  receipt: (about, ...rest) => (kindOf(about.subjectId) === "payment" ? paymentReceipt : eftReceipt)(about, ...rest),
  debit_notice: debitNotice,
  failed_debit: failedDebit,
};

export type DebtKind = "invoice" | "reminder";
type Debt = Invoice & { owing: number };

function whyNotOwed({ status, owing }: Pick<Debt, "status" | "owing">): string | null {
  if (status !== "open") return `The invoice is ${status.replace("_", " ")}.`;
  return owing > 0 ? null : "The invoice is being debited.";
}

/** A paid invoice may still be sent, since a customer needs it for their books. */
function whyNotAbout(kind: DebtKind, debt: Pick<Debt, "status" | "owing">): string | null {
  return kind === "invoice" && (debt.status === "open" || debt.status === "paid") ? null : whyNotOwed(debt);
}

interface Debts {
  letter: letters.Letter | null;
  invoices: Invoice[];
  /** Why each of the others is left out, by its id. */
  leftOut: Map<string, string>;
}

/** One message for all these invoices of a customer's. A scheduled reminder takes in whatever else is overdue. */
export async function composeDebts(kind: DebtKind, all: About[], sender: Sender, customer: Customer): Promise<Debts> {
  const named = inArray(
    invoices.id,
    all.map(({ subjectId }) => subjectId),
  );
  const scheduled = kind === "reminder" && all.some(({ cause }) => cause);
  const overdue = scheduled ? and(onSchedule, lt(invoices.dueOn, sender.today)) : undefined;
  const rows = await db()
    .select({ ...getTableColumns(invoices), owing: owing() })
    .from(invoices)
    .where(and(eq(invoices.customerId, customer.id), or(named, overdue)))
    .orderBy(invoices.dueOn, invoices.createdAt, invoices.reference);

  const leftOut = new Map<string, string>();
  for (const row of rows) {
    const reason = whyNotAbout(kind, row);
    if (reason) leftOut.set(row.id, reason);
  }
  const [first, ...rest] = rows.filter(({ id }) => !leftOut.has(id));
  if (!first || all.every(({ subjectId }) => leftOut.has(subjectId))) return { letter: null, invoices: [], leftOut };

  const url = (rest.length === 0 && invoiceUrl(first)) || (await accountUrl(db(), customer));
  const write = kind === "invoice" ? letters.invoiceLetter : letters.reminderLetter;
  const letter = write(sender.letterhead.name, [first, ...rest], url, sender.today);
  return { letter, invoices: [first, ...rest], leftOut };
}
