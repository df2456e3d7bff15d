import type { BankId } from "@/lib/banks";
import type { PaymentObservation } from "@/lib/status/types";
import type { StitchClient } from "./client";
import { graphql } from "./graphql";
import { oldestOf, toMoneyInput, toPayment } from "./transform";
import { execute } from "./transport";

const SCOPE = "client_paymentrequest";

export const PaymentFields = graphql(`
  fragment PaymentFields on PaymentInitiationRequest {
    id
    url
    amount
    externalReference
    paymentConfirmation { __typename }
    state {
      __typename
      ... on PaymentInitiationRequestCompleted {
        date
        payer {
          ... on PaymentInitiationBankAccountPayer { bankId accountNumber }
          ... on PaymentInitiationCardPayer { network last4 }
        }
      }
      ... on PaymentInitiationRequestCancelled { date reason }
      ... on PaymentInitiationRequestExpired { date }
    }
  }
`);

const Create = graphql(
  `mutation CreatePaymentRequest($input: ClientPaymentInitiationRequestCreateInput!) {
    clientPaymentInitiationRequestCreate(input: $input) { paymentInitiationRequest { ...PaymentFields } }
  }`,
  [PaymentFields],
);

const Cancel = graphql(`
  mutation CancelPaymentRequest($id: ID!, $reason: String!) {
    clientPaymentInitiationRequestCancel(input: { requestId: $id, reason: $reason }) { id }
  }
`);

const Get = graphql(`query GetPaymentRequest($id: ID!) { node(id: $id) { ...PaymentFields } }`, [PaymentFields]);

const Find = graphql(
  `query FindPaymentRequest($nonce: String!) {
    client {
      paymentInitiationRequests(filter: { externalReference: { eq: $nonce } }) { edges { node { ...PaymentFields } } }
    }
  }`,
  [PaymentFields],
);

/** Where payments go: an account, or a merchant that Stitch has on file. */
export type Payee = { merchantId: string } | { name: string; bank: BankId; accountNumber: string };

export interface PaymentRequest {
  /** Stitch takes no nonce here. It travels as `externalReference`, which can be searched for. */
  nonce: string;
  amount: number;
  reference: string;
  payerReference: string;
  expiresAt: Date | null;
  payee: Payee;
  cardOnly?: boolean;
  payer: { id: string; name?: string; email?: string | null; phone?: string | null };
}

export async function createPayment(client: StitchClient, payment: PaymentRequest): Promise<PaymentObservation> {
  const { payee, payer } = payment;
  const result = await execute(client, SCOPE, Create, {
    input: {
      amount: toMoneyInput(payment.amount),
      externalReference: payment.nonce,
      beneficiaryReference: payment.reference,
      payerReference: payment.payerReference,
      expireAt: payment.expiresAt?.toISOString(),
      payerInformation: { payerId: payer.id, fullName: payer.name, email: payer.email, mobileNumber: payer.phone },
      paymentMethods: payment.cardOnly ? { card: { enabled: true }, eft: { enabled: false } } : undefined,
      ...("merchantId" in payee
        ? payee
        : {
            beneficiary: { bankAccount: { name: payee.name, bankId: payee.bank, accountNumber: payee.accountNumber } },
          }),
    },
  });
  return toPayment(result.clientPaymentInitiationRequestCreate?.paymentInitiationRequest);
}

export async function cancelPayment(client: StitchClient, id: string): Promise<void> {
  await execute(client, SCOPE, Cancel, { id, reason: "cancelled_by_merchant" });
}

export async function getPayment(client: StitchClient, id: string): Promise<PaymentObservation> {
  return toPayment((await execute(client, SCOPE, Get, { id })).node);
}

export async function findPayment(client: StitchClient, nonce: string): Promise<PaymentObservation | null> {
  const node = oldestOf((await execute(client, SCOPE, Find, { nonce })).client?.paymentInitiationRequests);
  return node && toPayment(node);
}
