import { iso, now } from "../../clock";
import { toMoney } from "../../money";
import { uuidOf } from "../books";
import type { Consent, Transaction } from "../consents";
import { send } from "../webhooks";
import { transactionNode } from "./transaction-views";

// The guides show these events in the flat envelope only, so the webhook style does not change them.

export function announceConsent({ id, clientId, status, method, created }: Consent): void {
  send(clientId, "payment-consent-request", {
    id: `consent-request:status:${status === "granted" ? "success" : status}:${uuidOf(id)}`,
    type: "consent-request-status",
    datetime: iso(now()),
    data: { id, status, type: method, createdAt: iso(created), updatedAt: iso(now()) },
  });
}

export function announceTransaction(transaction: Transaction): void {
  const { id, clientId, status, statusReason = null, method, created, since } = transaction;
  const { amount, card, externalReference, subscriptionCollectionId, paymentMethod } = transactionNode(transaction);
  // Assumed: the name of a refund's type.
  const type = transaction.originalId ? `${method}_refund` : method;
  // The guides for Secure Fields show capitals and the nonce. Those for consents show neither.
  const words = transaction.cardId
    ? { status: status.toUpperCase(), type: type.toUpperCase(), nonce: transaction.nonce }
    : { status, type };
  send(clientId, "transaction", {
    id: `transaction:status:${status}:${uuidOf(id)}`,
    type: "transaction",
    datetime: iso(since),
    data: {
      id,
      amount,
      originalAmount: transaction.hold ? toMoney(transaction.hold.amount) : amount,
      card,
      externalReference,
      subscriptionCollectionId,
      paymentMethod,
      ...words,
      statusReason,
      createdAt: iso(created),
      updatedAt: iso(since),
    },
  });
}
