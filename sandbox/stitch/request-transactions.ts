import { type Client, nodeId, type Payment, payments, uuidOf } from "./books";
import type { Transaction } from "./consents";
import { walletOf } from "./methods";

// A card or a wallet pays a payment request by a transaction. The books keep only the request, and this derives the rest.

/** Assumed: that it has its request's external reference, and no nonce. */
function transactionOf(payment: Payment): Transaction {
  const { clientId, reference, amount, since } = payment;
  return {
    id: nodeId("requesttransaction", uuidOf(payment.id)),
    requestId: payment.id,
    settlementId: payment.settlementId,
    clientId,
    method: "card",
    nonce: "",
    externalReference: payment.externalReference ?? undefined,
    reference,
    amount,
    status: "success",
    created: since,
    since,
  };
}

export function requestTransactions(): Transaction[] {
  return payments
    .all()
    .filter(({ card }) => card)
    .map(transactionOf);
}

export function walletTransactions(client: Client): Transaction[] {
  return payments
    .all()
    .filter((payment) => payment.clientId === client.id && walletOf(payment))
    .map(transactionOf);
}

/** The transaction of a request that has one, or is refunded as if it had. */
export function transactionFor(requestId: string): Transaction | undefined {
  const payment = payments.get(requestId);
  return payment && (payment.card || payment.paidBy === "bnpl") ? transactionOf(payment) : undefined;
}

/**
 * What a refund's `originalPaymentId` names, under its request's id. A card goes by its request's id or its
 * transaction's, and a wallet by its transaction's only.
 */
export function refundableRequest(id: string): Transaction | undefined {
  const payment = payments.get(id);
  if (payment && walletOf(payment)) return undefined;
  const original = transactionFor(id) ?? requestTransactions().find((each) => each.id === id);
  return original && { ...original, id: original.requestId ?? id };
}
