import { chargeCard, forgetCard, isCardCharge } from "../cards/charges";
import { cancelTransaction, captureTransaction } from "../cards/holds";
import type { MoneyInput } from "../refusal";
import { type Caller, mutation, scoped } from "../tokens";
import { type AmendmentInput, amendConsent } from "./amendments";
import { consentNode } from "./consent-views";
import { refundTransaction, type TransactionRefundInput } from "./refunds";
import { type ConsentInput, cancelConsent, createConsent, ownConsent, revokeConsent } from "./requests";
import { transactionNode } from "./transaction-views";
import { initiateTransaction, type TransactionInput } from "./transactions";

export const CONSENTS = "client_recurringpaymentconsentrequest";

type Ending = { consentRequestId: string; reason: string };

/** Assumed: that a token which can make any kind of transaction can read them all. */
export function transactionScope({ scopes }: Caller): string {
  return ["client_refund", "subscription:collection"].find((scope) => scopes.includes(scope)) ?? "transaction_initiate";
}

export function mandateMutations(caller: Caller): object {
  const { client } = caller;
  return {
    paymentConsentRequestCreate: mutation(caller, CONSENTS, (input: ConsentInput) =>
      consentNode(createConsent(client, input)),
    ),
    paymentConsentRequestCancel: scoped(caller, CONSENTS, ({ consentRequestId, reason }: Ending) =>
      consentNode(cancelConsent(ownConsent(client, consentRequestId), reason)),
    ),
    paymentConsentRequestRevoke: scoped(caller, CONSENTS, ({ consentRequestId, reason }: Ending) =>
      consentNode(revokeConsent(ownConsent(client, consentRequestId), reason)),
    ),
    paymentConsentRequestAmend: mutation(caller, CONSENTS, (input: AmendmentInput) =>
      consentNode(amendConsent(client, input)),
    ),
    initiateTransaction: mutation(caller, "transaction_initiate", (input: TransactionInput) =>
      transactionNode(isCardCharge(input) ? chargeCard(client, input) : initiateTransaction(client, input)),
    ),
    continueTransaction: mutation(
      caller,
      "transaction_initiate",
      (input: { transactionId: string; amount: MoneyInput }) => transactionNode(captureTransaction(client, input)),
    ),
    cancelTransaction: mutation(caller, "transaction_cancel", (input: { transactionId: string }) =>
      transactionNode(cancelTransaction(client, input.transactionId)),
    ),
    deleteCard: mutation(caller, "transaction_initiate", (input: { cardId: string }) =>
      forgetCard(client, input.cardId),
    ),
    refundTransactionInitiate: mutation(caller, "client_refund", (input: TransactionRefundInput) =>
      transactionNode(refundTransaction(client, input)),
    ),
  };
}
