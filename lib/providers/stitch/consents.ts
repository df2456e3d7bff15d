import type { Amendment, RevokeReason } from "@/lib/mandates/types";
import type { StitchClient } from "./client";
import { type ConsentRequest, toAmendedCollection, toConsentInput } from "./consents-input";
import { type ConsentObservation, toAmendmentStatus, toConsent } from "./consents-read";
import { graphql } from "./graphql";
import { oldestOf } from "./transform";
import { execute } from "./transport";

export const CONSENT_SCOPE = "client_recurringpaymentconsentrequest";

const ConsentFields = graphql(`
  fragment ConsentFields on PaymentConsentRequest {
    id
    nonce
    url
    statusReason
    status {
      __typename
      ... on PaymentConsentGranted { date isPendingRevocation }
      ... on PaymentConsentFailed { date }
    }
    paymentMethodOptions { ... on DebicheckPaymentConsentMethodOptions { details { status } } }
    consentDetails {
      ... on CardPaymentConsentDetails { card { last4 network expiryMonth expiryYear } }
      ... on DebicheckPaymentConsentDetails {
        status
        authenticationChannel
        mandateReferenceNumber
        bankReasonDescription
        customer { bankId accountNumber }
      }
    }
    amendmentDetails {
      status
      amendedFields {
        collection {
          collectionDay
          instalmentAmount
          maximumCollectionAmount
          firstCollectionAmount
          firstCollectionDate
          amountAdjustmentFrequency
          adjustmentAmount
          adjustmentRate
          trackingIndicator
        }
      }
    }
  }
`);

const Create = graphql(
  `mutation CreateConsent($input: CreatePaymentConsentRequestInput!) {
    paymentConsentRequestCreate(input: $input) { ...ConsentFields }
  }`,
  [ConsentFields],
);

const Cancel = graphql(
  `mutation CancelConsent($id: ID!, $reason: String!) {
    paymentConsentRequestCancel(consentRequestId: $id, reason: $reason) { ...ConsentFields }
  }`,
  [ConsentFields],
);

const Revoke = graphql(
  `mutation RevokeConsent($id: ID!, $reason: String!) {
    paymentConsentRequestRevoke(consentRequestId: $id, reason: $reason) { ...ConsentFields }
  }`,
  [ConsentFields],
);

const Amend = graphql(
  `mutation AmendConsent($input: AmendPaymentConsentInput!) {
    paymentConsentRequestAmend(input: $input) { ...ConsentFields }
  }`,
  [ConsentFields],
);

const Get = graphql(`query GetConsent($id: ID!) { node(id: $id) { ...ConsentFields } }`, [ConsentFields]);

const Find = graphql(
  `query FindConsent($nonce: String!) {
    client { paymentConsentRequests(filter: { nonce: { eq: $nonce } }) { edges { node { ...ConsentFields } } } }
  }`,
  [ConsentFields],
);

export async function createConsent(client: StitchClient, request: ConsentRequest): Promise<ConsentObservation> {
  return toConsent(
    (await execute(client, CONSENT_SCOPE, Create, { input: toConsentInput(request) })).paymentConsentRequestCreate,
  );
}

export async function cancelConsent(client: StitchClient, id: string): Promise<ConsentObservation> {
  return toConsent(
    (await execute(client, CONSENT_SCOPE, Cancel, { id, reason: "GENERAL" })).paymentConsentRequestCancel,
  );
}

export async function revokeConsent(
  client: StitchClient,
  id: string,
  reason: RevokeReason,
): Promise<ConsentObservation> {
  return toConsent((await execute(client, CONSENT_SCOPE, Revoke, { id, reason })).paymentConsentRequestRevoke);
}

export async function amendConsent(
  client: StitchClient,
  id: string,
  amendment: Amendment,
  nonce: string,
): Promise<ConsentObservation> {
  const debicheck = { collection: toAmendedCollection(amendment.from, amendment.to) };
  const input = { consentRequestId: id, reason: "GENERAL", nonce, debicheck };
  const node = (await execute(client, CONSENT_SCOPE, Amend, { input })).paymentConsentRequestAmend;
  return toConsent(node, { id: amendment.id, status: toAmendmentStatus(node, amendment, true) ?? "pending" });
}

/** With an amendment, the answer also says what has become of it. */
export async function getConsent(
  client: StitchClient,
  id: string,
  amendment: Amendment | null,
): Promise<ConsentObservation> {
  const { node } = await execute(client, CONSENT_SCOPE, Get, { id });
  const status = amendment && toAmendmentStatus(node, amendment, amendment.status === "pending");
  return toConsent(node, status && { id: amendment.id, status });
}

export async function findConsent(client: StitchClient, nonce: string): Promise<ConsentObservation | null> {
  const node = oldestOf((await execute(client, CONSENT_SCOPE, Find, { nonce })).client?.paymentConsentRequests);
  return node && toConsent(node);
}
