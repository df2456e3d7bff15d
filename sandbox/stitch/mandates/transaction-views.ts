import { iso } from "../../clock";
import { config } from "../../config";
import { toMoney } from "../../money";
import { uuidOf } from "../books";
import { cards } from "../cards/entries";
import { consents, type Transaction, transactions } from "../consents";
import { capitalised, type View } from "../views";
import { cardNode } from "./cards";
import { consentNode } from "./consent-views";

export function transactionNode(transaction: Transaction): View {
  const { id, clientId, status, statusReason, subscriptionId } = transaction;
  const consent = consents.get(transaction.consentId ?? "");
  const original = transactions.get(transaction.originalId ?? "");
  const query = new URLSearchParams({ transactionId: uuidOf(id), clientId });
  return {
    __typename: typeOf(transaction),
    id,
    amount: toMoney(transaction.amount),
    nonce: transaction.nonce,
    externalReference: transaction.externalReference ?? null,
    state: { __typename: `Transaction${capitalised(status)}`, date: iso(transaction.since), reason: statusReason },
    interactionUrl: statusReason === "waitingFor3dSecure" ? `${config.url}/v2/interaction?${query}` : null,
    paymentConsentRequest: () => consent && consentNode(consent),
    originalTransaction: () => original && transactionNode(original),
    refunds: () => transactions.all().flatMap((row) => (row.originalId === id ? transactionNode(row) : [])),
    ...(consent?.method === "card" && { card: cardNode(consent) }),
    ...(transaction.cardId && { card: cards.get(transaction.cardId) }),
    ...(subscriptionId && {
      created: iso(transaction.created),
      subscriptionCollectionId: subscriptionId,
      paymentMethod: transaction.method,
      units: transaction.units,
    }),
  };
}

function typeOf({ method, originalId, subscriptionId }: Transaction): string {
  if (subscriptionId) return "SubscriptionTransaction";
  if (originalId) return method === "card" ? "CardRefundTransaction" : "CapitecPayRefundTransaction";
  return method === "card" ? "CardTransaction" : "CapitecPayRecurringTransaction";
}
