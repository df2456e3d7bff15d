import { ahead, DAY, now, SECOND } from "../clock";
import { type BankAccount, type Client, nodeId, type PaidBy, type Payment, payments } from "./books";
import { enableMethods, type MethodsInput, WALLETS } from "./methods";
import { badInput, Refusal, requireAccountNumber, requireAmount, requireLength } from "./refusal";
import { hasIntermediary } from "./takings";
import { announcePayment } from "./webhooks";

const FUNDS_ARRIVE_AFTER = SECOND / 2;
const UNSETTLED_AFTER = 7 * DAY;

/** What a payment request and a payment initiation both take. */
export interface PaymentFields
  extends Pick<Payment, "payerReference" | "externalReference" | "merchant" | "payerInformation"> {
  amount: { quantity: unknown };
  beneficiaryReference: string;
  expireAt?: string | null;
}

export interface PaymentInput extends PaymentFields {
  merchantId?: string | null;
  paymentMethods?: MethodsInput | null;
  beneficiary?: { bankAccount?: BankAccount | null } | null;
}

export function createPayment(client: Client, input: PaymentInput): Payment {
  const account = input.beneficiary?.bankAccount;
  if (!account && !input.merchantId) throw badInput("Give a beneficiary or a merchantId.");
  if (account) requireBeneficiary(account);
  const methods = input.paymentMethods && enableMethods(client, input.paymentMethods);
  const payment = openPayment(client, input);
  return methods ? payments.update(payment, { methods }) : payment;
}

export function requireBeneficiary(account: BankAccount): void {
  requireLength("beneficiary.bankAccount.name", account.name, 20);
  requireAccountNumber(account.accountNumber);
}

/** A pending payment request, or with a link a pending payment initiation. */
export function openPayment(client: Client, input: PaymentFields, linkId?: string): Payment {
  const amount = requireAmount(input.amount);
  requireLength("payerReference", input.payerReference, 12);
  requireLength("beneficiaryReference", input.beneficiaryReference, 20);
  if (input.externalReference) requireLength("externalReference", input.externalReference, 4096);
  const expireAt = input.expireAt ? Date.parse(input.expireAt) : undefined;
  if (expireAt !== undefined && !(expireAt > Date.now())) throw badInput("expireAt must be a date in the future.");

  return payments.put({
    id: nodeId(linkId ? "payinit" : "payreq"),
    clientId: client.id,
    linkId,
    amount,
    reference: input.beneficiaryReference,
    payerReference: input.payerReference,
    externalReference: input.externalReference,
    merchant: input.merchant,
    payerInformation: input.payerInformation,
    expireAt,
    deadline: expireAt && expireAt + ahead(),
    status: "pending",
    created: now(),
    since: now(),
  });
}

export function ownPayment(client: Client, id: string): Payment {
  const payment = payments.get(id);
  if (payment?.clientId !== client.id) throw new Refusal("NOT_FOUND", "No such payment.");
  return payment;
}

export function cancelPayment(client: Client, kind: "request" | "initiation", id: string, reason: string): Payment {
  const payment = ownPayment(client, id);
  if (kind !== (payment.linkId ? "initiation" : "request")) throw new Refusal("NOT_FOUND", `No such payment ${kind}.`);
  return close(payment, { status: "cancelled", statusReason: reason });
}

/** The customer pays. If the money is `lost`, it never reaches Stitch. */
export function completePayment(payment: Payment, payer: BankAccount, lost = false): Payment {
  return close(payment, { status: "completed", payer, funds: { status: "pending", since: now(), lost } });
}

export function completeByCard(payment: Payment, card: NonNullable<Payment["card"]>): Payment {
  return close(payment, { status: "completed", card });
}

/** The customer pays with no bank account or card to show. A manual EFT or cash at an ATM is for what they `sent`. */
export function completeBy(payment: Payment, paidBy: PaidBy, sent?: number): Payment {
  if (paidBy in WALLETS)
    return close(payment, { status: "completed", paidBy, card: { network: "Visa", last4: "8592" } });
  // An ATM takes notes only.
  const due: Partial<Record<PaidBy, number>> = {
    manual_eft: payment.amount,
    cash_atm: Math.ceil(payment.amount / 10_00) * 10_00,
  };
  const received = due[paidBy] && (sent ?? due[paidBy]);
  return close(payment, {
    status: "completed",
    paidBy,
    received,
    funds: { status: "pending", since: now(), lost: false },
  });
}

export function failPayment(initiation: Payment, reason: string): Payment {
  return close(initiation, { status: "failed", statusReason: reason });
}

function close(payment: Payment, changes: Partial<Payment>): Payment {
  if (payment.status !== "pending") throw badInput(`The payment is already ${payment.status}.`);
  announcePayment(payments.update(payment, { ...changes, since: now() }));
  return payment;
}

/** What the passing of time does to payments. */
export function advancePayments(): void {
  for (const payment of payments.all()) {
    const { funds, deadline } = payment;
    if (payment.status === "pending" && deadline && deadline <= now()) close(payment, { status: "expired" });
    if (funds?.status === "pending" && now() - funds.since >= (funds.lost ? UNSETTLED_AFTER : FUNDS_ARRIVE_AFTER)) {
      payments.update(payment, { funds: { ...funds, status: funds.lost ? "unsettled" : "received", since: now() } });
      if (hasIntermediary(payment.clientId)) announcePayment(payment, ".confirmation");
    }
  }
}
