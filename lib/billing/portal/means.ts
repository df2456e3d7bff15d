import { and, eq, inArray, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { linkedAccounts } from "@/db/schema/linked-accounts";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { plans } from "@/db/schema/plans";
import { debitOrders } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { describeAccount } from "@/lib/base/banks";
import { now } from "@/lib/base/clock";
import { dayOf, laterDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { whyClosed } from "@/lib/billing/collections/rules";
import { periodsToCome, retryDay } from "@/lib/billing/mandates/coming";
import { madeUnder } from "@/lib/billing/mandates/load";
import { notCarried } from "@/lib/billing/mandates/offered";
import { dueDay, isOvertaken } from "@/lib/billing/mandates/periods";
import { whyNotReplaceable } from "@/lib/billing/mandates/replace";
import { describeTerms } from "@/lib/billing/mandates/sentence";
import { KIND_LABELS } from "@/lib/billing/mandates/words";
import { subscriptionSentence } from "@/lib/billing/plans/terms";
import { describeDebit, knownFrequency } from "@/lib/billing/softycomp/words";
import { nextCollection } from "@/lib/billing/subscriptions/dates";
import { whyNotRenewable } from "@/lib/billing/subscriptions/replace";
import { phaseOf } from "@/lib/engine/status/moves";
import { cardFieldsUrl } from "@/lib/movements/payments/link";
import { describeCard, payerAccount } from "@/lib/movements/payments/rules";
import { describeExpiry, expiryOf } from "@/lib/movements/rails/cards/rules";
import { ownStitchConnection } from "@/lib/parties/stitch/connection";
import type { Holder } from "./holder";

/** Something by which the merchant can take a customer's money. */
export interface Means {
  id: string;
  title: string;
  /** What is taken, and when. */
  lines: string[];
  /** What the customer can replace it with, if they can do so themselves. */
  replaceWith: string | null;
}

const REPLACEMENTS = { card: "card", capitec: "Capitec account", debicheck: "bank account" };

export async function meansOf(holder: Holder): Promise<Means[]> {
  return (
    await Promise.all([ofMandates, ofSubscriptions, ofOrders, ofCards, ofAccounts].map((of) => of(holder)))
  ).flat();
}

async function ofMandates({ ctx, customer }: Holder): Promise<Means[]> {
  const standing = and(inArray(mandates.status, ["active", "paused"]), isNull(mandates.revokingAt));
  const rows = await db()
    .select()
    .from(mandates)
    .where(and(eq(mandates.customerId, customer.id), standing))
    .orderBy(mandates.createdAt);
  const today = dayOf(now(), ctx.timeZone);
  return Promise.all(
    rows.map(async (row) => {
      const { kind, payerLast4: last4 } = row;
      const card = kind === "card";
      const from = card
        ? last4 && describeCard({ network: row.details.card?.network ?? null, last4 })
        : payerAccount(row);
      // An amendment can add terms that the connection cannot ask for on a new mandate.
      const lost = notCarried(await ownStitchConnection(db(), ctx, row.connectionId), kind, row.terms);
      const replaceable = !whyNotReplaceable(row, today) && Object.keys(lost).length === 0;
      return {
        id: row.id,
        title: from ?? KIND_LABELS[kind],
        lines: [describeTerms(row.terms), ...(await comingUnder(row, today, ctx.timeZone))],
        replaceWith: replaceable ? REPLACEMENTS[kind] : null,
      };
    }),
  );
}

async function comingUnder(mandate: Mandate, today: string, timeZone: string): Promise<string[]> {
  if (mandate.details.replacing) return ["Approved. Nothing is taken from it until it has taken over."];
  if (whyClosed(mandate)) return ["Nothing is being taken at the moment."];
  const { kind, terms, details } = mandate;
  const debit = (amount: number, day: string) => `${formatMoney(amount)} on ${formatLongDay(day)}`;
  const made = await madeUnder(db(), mandate.id);
  const begun = made.flatMap((one) => {
    const retry = retryDay(one, timeZone);
    if (retry) return `A debit failed, and is tried again: ${debit(one.amount, retry)}.`;
    return phaseOf(one.status) === "open" && one.dueOn ? `Under way: ${debit(one.amount, one.dueOn)}.` : [];
  });
  const coming = periodsToCome(terms, made, laterDay(details.resumesOn ?? "", today));
  const next = coming.find((period) => mandate.automatic && !isOvertaken(kind, terms, period, today));
  return next?.amount ? [...begun, `Next: ${debit(next.amount, dueDay(kind, next.day, today))}.`] : begun;
}

async function ofSubscriptions({ ctx, customer }: Holder): Promise<Means[]> {
  const rows = await db()
    .select({ row: subscriptions, plan: plans })
    .from(subscriptions)
    .innerJoin(plans, eq(plans.id, subscriptions.planId))
    .where(and(eq(subscriptions.customerId, customer.id), eq(subscriptions.status, "active")))
    .orderBy(subscriptions.createdAt);
  return Promise.all(
    rows.map(async ({ row, plan }) => {
      const next = nextCollection({ ...row, plan });
      const coming = next ? [`Next: ${formatLongDay(dayOf(next, ctx.timeZone))}.`] : [];
      return {
        id: row.id,
        title: plan.name,
        lines: [subscriptionSentence(plan, row), ...(row.cancellingAt ? ["It is being cancelled."] : coming)],
        replaceWith: (await whyNotRenewable(db(), row, plan)) ? null : "card or account",
      };
    }),
  );
}

async function ofOrders({ customer }: Holder): Promise<Means[]> {
  const rows = await db()
    .select()
    .from(debitOrders)
    .where(and(eq(debitOrders.customerId, customer.id), eq(debitOrders.status, "active")))
    .orderBy(debitOrders.createdAt);
  return rows.map(({ id, last4, terms }) => ({
    id,
    title: `Debit order${last4 ? ` ••••\u00a0${last4}` : ""}`,
    lines: [knownFrequency(terms) ? describeDebit(terms) : `${formatMoney(terms.amount)} each time.`],
    replaceWith: null,
  }));
}

async function ofCards({ ctx, customer }: Holder): Promise<Means[]> {
  const rows = await db()
    .select()
    .from(cards)
    .where(and(eq(cards.customerId, customer.id), eq(cards.status, "active")))
    .orderBy(cards.createdAt);
  return rows.map((row) => ({
    id: row.id,
    title: row.name ?? "Card",
    lines: [`Saved card, which ${expiryOf(row) === "expired" ? "expired" : "expires"} ${describeExpiry(row)}.`],
    replaceWith: cardFieldsUrl(ctx) ? "card" : null,
  }));
}

async function ofAccounts({ ctx, customer }: Holder): Promise<Means[]> {
  const rows = await db()
    .select()
    .from(linkedAccounts)
    .where(and(eq(linkedAccounts.customerId, customer.id), inArray(linkedAccounts.status, ["active", "review"])))
    .orderBy(linkedAccounts.createdAt);
  return rows.map((row) => ({
    id: row.id,
    title: describeAccount(row),
    lines: [`Linked account${row.status === "review" ? `, which ${ctx.organizationName} has yet to check` : ""}.`],
    replaceWith: "bank account",
  }));
}
