import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { cardTries } from "@/db/schema/cards";
import { organizations } from "@/db/schema/organizations";
import { type Payment, payments } from "@/db/schema/payments";
import { type Condition, conditionOf } from "@/lib/accounts/rules";
import { cardStepOf, withReturn } from "@/lib/cards/checkout";
import type { CardStep } from "@/lib/cards/types";
import { accountsFor } from "@/lib/charges/choose";
import { found } from "@/lib/errors";
import { hasClosed, paymentEnds, requireOpen } from "@/lib/links/lifetime";
import { countUse } from "@/lib/links/limits";
import { byToken, hasLink, linkTokenOf } from "@/lib/links/token";
import { pollNow } from "@/lib/status/schedule";
import { awaitsChoice, isPastExpiry } from "./rules";

// The customer's side of a link. Knowing its token is the only permission there is.

export interface Checkout
  extends Pick<
    Payment,
    | "amount"
    | "currency"
    | "reference"
    | "description"
    | "status"
    | "statusAt"
    | "expiresAt"
    | "refunded"
    | "mode"
    | "method"
    | "statusReason"
  > {
  merchant: string;
  timeZone: string;
  /** What a card payment needs of the customer now. */
  card: CardStep | null;
  hold: boolean;
  /** Where to pay, for as long as that is possible. */
  payUrl: string | null;
  /** The customer's linked accounts, while they have yet to choose among them. */
  choice: { accounts: { id: string; bank: string; last4: string; condition: Condition }[] } | null;
}

export async function getCheckout(token: string): Promise<Checkout> {
  const rows = await db()
    .select({ payment: payments, merchant: organizations.name, timeZone: organizations.timeZone })
    .from(payments)
    .innerJoin(organizations, eq(organizations.id, payments.organizationId))
    .where(byToken(payments, token));
  const { payment, merchant, timeZone } = found(rows, "link");
  requireOpen(paymentEnds(payment));
  const { amount, currency, reference, description, status, statusAt, expiresAt, refunded, mode } = payment;
  return {
    merchant,
    timeZone,
    payUrl: payUrlOf(payment),
    choice: await choiceOf(payment),
    card: await cardStepOf(payment),
    hold: payment.hold,
    method: payment.method,
    statusReason: payment.statusReason,
    amount,
    currency,
    reference,
    description,
    status,
    statusAt,
    expiresAt,
    refunded,
    mode,
  };
}

async function choiceOf(payment: Payment): Promise<Checkout["choice"]> {
  if (!awaitsChoice(payment) || isPastExpiry(payment)) return null;
  const accounts = await accountsFor(db(), payment);
  return {
    accounts: accounts.map((row) => ({ id: row.id, bank: row.bank, last4: row.last4, condition: conditionOf(row) })),
  };
}

function payUrlOf(payment: Payment): string | null {
  if (payment.status !== "pending" || !payment.providerUrl || isPastExpiry(payment)) return null;
  return payment.method === "card_direct" ? null : withReturn(payment.providerUrl);
}

/** A customer is back from the provider. Anyone can write that URL, so it only prompts a look-up. */
export async function returnFromProvider(providerId: string): Promise<{ token: string } | null> {
  if (!/^[!-~]{1,500}$/.test(providerId)) return null;
  const [ended] = await db().select().from(cardTries).where(eq(cardTries.providerId, providerId));
  const which = ended ? eq(payments.id, ended.paymentId) : eq(payments.providerId, providerId);
  const [payment] = await db().select().from(payments).where(which);
  if (!payment || !hasLink(payment) || hasClosed(paymentEnds(payment))) return null;
  await countUse(payment.id, "return");
  if (payment.status === "pending") await pollNow(db(), payment.id);
  return { token: linkTokenOf(payment) };
}
