import { ahead, DAY, now, SECOND } from "../clock";
import { type BankAccount, type Client, nodeId, type Payment, payments } from "./books";
import { badInput, Refusal, requireAccountNumber, requireAmount, requireLength } from "./refusal";
import { announcePayment } from "./webhooks";

const FUNDS_ARRIVE_AFTER = SECOND / 2;
const UNSETTLED_AFTER = 7 * DAY;

export interface PaymentInput
  extends Pick<Payment, "payerReference" | "externalReference" | "merchant" | "payerInformation"> {
  amount: { quantity: unknown };
  beneficiaryReference: string;
  expireAt?: string | null;
  merchantId?: string | null;
  beneficiary?: { bankAccount?: BankAccount | null } | null;
}

export function createPayment(client: Client, input: PaymentInput): Payment {
  const amount = requireAmount(input.amount);
  requireLength("payerReference", input.payerReference, 12);
  requireLength("beneficiaryReference", input.beneficiaryReference, 20);
  if (input.externalReference) requireLength("externalReference", input.externalReference, 4096);

  const account = input.beneficiary?.bankAccount;
  if (!account && !input.merchantId) throw badInput("Give a beneficiary or a merchantId.");
  if (account) {
    requireLength("beneficiary.bankAccount.name", account.name, 20);
    requireAccountNumber(account.accountNumber);
  }
  const expireAt = input.expireAt ? Date.parse(input.expireAt) : undefined;
  if (expireAt !== undefined && !(expireAt > Date.now())) throw badInput("expireAt must be a date in the future.");

  return payments.put({
    id: nodeId("payreq"),
    clientId: client.id,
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
  if (payment?.clientId !== client.id) throw new Refusal("NOT_FOUND", "No such payment request.");
  return payment;
}

export function cancelPayment(client: Client, id: string, reason: string): Payment {
  return close(ownPayment(client, id), { status: "cancelled", statusReason: reason });
}

/** The customer pays. If the money is `lost`, it never reaches Stitch. */
export function completePayment(payment: Payment, bankId: string, lost: boolean): Payment {
  const payer = { name: "Sample cheque account", bankId, accountNumber: "62005550100" };
  return close(payment, { status: "completed", payer, funds: { status: "pending", since: now(), lost } });
}

function close(payment: Payment, changes: Partial<Payment>): Payment {
  if (payment.status !== "pending") throw badInput(`The payment request is already ${payment.status}.`);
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
      announcePayment(payment, "payment.confirmation");
    }
  }
}
