import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { cardTries } from "@/db/schema/cards";
import { organizations } from "@/db/schema/organizations";
import { type Payment, payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import type { CardStep } from "@/lib/base/types/cards";
import type { Brand } from "@/lib/base/types/letterhead";
import { pollNow } from "@/lib/engine/polling/schedule";
import { paymentRail } from "@/lib/engine/registry/rails";
import { offeredMethods } from "@/lib/movements/payments/link-methods";
import { awaitsChoice, isPastExpiry, neverArrived } from "@/lib/movements/payments/rules";
import { cardStepOf, withReturn } from "@/lib/movements/rails/cards/checkout";
import { accountsFor } from "@/lib/movements/rails/linked-account/choose";
import { hasReceipt } from "@/lib/movements/receipts/offer";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { type Condition, conditionOf } from "@/lib/parties/linked-accounts/rules";
import { hasClosed, paymentEnds, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { countUse } from "@/lib/platform/customer-links/limits";
import { byToken, hasLink, linkTokenOf } from "@/lib/platform/customer-links/token";
import { findRow } from "@/lib/platform/rows";
import { type WayBack, wayBack } from "@/lib/platform/shop/back";
import { isCalledOff } from "./called-off";

// The customer's side of a link. Knowing its token is the only permission there is.

export interface Checkout
  extends Pick<
    Payment,
    | "amount"
    | "askedAmount"
    | "currency"
    | "reference"
    | "description"
    | "status"
    | "statusAt"
    | "expiresAt"
    | "refunded"
    | "funds"
    | "mode"
    | "method"
    | "statusReason"
  > {
  merchant: string;
  brand: Brand;
  back: WayBack | null;
  timeZone: string;
  /** What a card payment needs of the customer now. */
  card: CardStep | null;
  hold: boolean;
  receiptPath: string | null;
  /** What Stitch's page offers, where that is known. */
  methods: string[] | null;
  /** It has yet to end, but is no longer wanted, or what it would be paid from has been taken away. */
  withdrawn: boolean;
  /** Where to pay, for as long as that is possible. */
  payUrl: string | null;
  /** The customer's linked accounts, while they have yet to choose among them. */
  choice: { accounts: { id: string; bank: string; last4: string; condition: Condition }[] } | null;
}

export async function getCheckout(token: string): Promise<Checkout> {
  const rows = await db()
    .select({ payment: payments, organization: organizations })
    .from(payments)
    .innerJoin(organizations, eq(organizations.id, payments.organizationId))
    .where(byToken(payments, token));
  const { payment, organization } = found(rows, "link");
  const { name: merchant, timeZone } = organization;
  requireOpen(paymentEnds(payment));
  const { amount, currency, reference, description, status, statusAt, expiresAt, refunded, mode } = payment;
  const withdrawn = await isWithdrawn(payment);
  return {
    merchant,
    brand: brandOf(organization),
    back: wayBack(payment, isDone(payment) ? statusAt : null),
    timeZone,
    withdrawn,
    payUrl: withdrawn ? null : payUrlOf(payment),
    choice: withdrawn ? null : await choiceOf(payment),
    card: withdrawn ? null : await cardStepOf(payment),
    hold: payment.hold,
    receiptPath: hasReceipt(payment) ? `/pay/${token}/receipt` : null,
    methods: offeredMethods(payment),
    method: payment.method,
    statusReason: payment.statusReason,
    amount,
    askedAmount: payment.askedAmount,
    funds: payment.funds,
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

async function isWithdrawn(payment: Payment): Promise<boolean> {
  const { status, method } = payment;
  if (status === "pending" && (await paymentRail(method).withdrawn?.(db(), payment))) return true;
  return (status === "queued" || status === "pending") && isCalledOff(db(), payment);
}

/** It went as was asked, so the page has nothing to explain. */
function isDone(payment: Payment): boolean {
  if (payment.status === "authorized") return true;
  return payment.status === "succeeded" && payment.askedAmount === null && !neverArrived(payment);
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
  const ended = await findRow(db(), cardTries, eq(cardTries.providerId, providerId));
  const which = ended ? eq(payments.id, ended.paymentId) : eq(payments.providerId, providerId);
  const payment = await findRow(db(), payments, which);
  if (!payment || !hasLink(payment) || hasClosed(paymentEnds(payment))) return null;
  await countUse(payment.id, "return");
  if (payment.status === "pending") await pollNow(db(), payment.id);
  return { token: linkTokenOf(payment) };
}
