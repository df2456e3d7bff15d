import { graphql } from "./graphql";
import { InitiationFields } from "./initiations";
import { PaymentFields } from "./payments";
import { PayoutFields } from "./payouts";
import { RefundFields } from "./refunds";
import { SettlementFields } from "./settlements";

// For each list, a page of it and one object of it. Without `$whole`, a page holds ids only.

const PastRequest = graphql(
  `fragment PastRequest on PaymentInitiationRequest {
    ...PaymentFields created expireAt beneficiaryReference payerReference
    payerInformation { payerId fullName email mobileNumber }
  }`,
  [PaymentFields],
);

export const ListRequests = graphql(
  `query ListPaymentRequests($first: UInt!, $after: Cursor, $filter: PaymentInitiationRequestFilterInput, $whole: Boolean!) {
    client {
      list: paymentInitiationRequests(first: $first, after: $after, filter: $filter) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...PastRequest @include(if: $whole) } }
      }
    }
  }`,
  [PastRequest],
);

export const GetRequest = graphql(`query GetPastRequest($id: ID!) { node(id: $id) { ...PastRequest } }`, [PastRequest]);

const PastInitiation = graphql(
  `fragment PastInitiation on PaymentInitiation {
    ...InitiationFields created: date expireAt beneficiaryReference payerReference
  }`,
  [InitiationFields],
);

export const ListInitiations = graphql(
  `query ListPaymentInitiations($first: UInt!, $after: Cursor, $filter: PaymentInitiationFilterInput, $whole: Boolean!) {
    client {
      list: paymentInitiations(first: $first, after: $after, filter: $filter) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...PastInitiation @include(if: $whole) } }
      }
    }
  }`,
  [PastInitiation],
);

export const GetInitiation = graphql(`query GetPastInitiation($id: ID!) { node(id: $id) { ...PastInitiation } }`, [
  PastInitiation,
]);

const PastRefund = graphql(
  `fragment PastRefund on Refund {
    ...RefundFields created beneficiaryReference reason paymentInitiationRequest { id } paymentInitiation { id }
  }`,
  [RefundFields],
);

export const ListRefunds = graphql(
  `query ListRefunds($first: UInt!, $after: Cursor, $filter: RefundFilterInput, $whole: Boolean!) {
    client {
      list: refunds(first: $first, after: $after, filter: $filter) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...PastRefund @include(if: $whole) } }
      }
    }
  }`,
  [PastRefund],
);

export const GetRefund = graphql(`query GetPastRefund($id: ID!) { node(id: $id) { ...PastRefund } }`, [PastRefund]);

const PastPayout = graphql(
  `fragment PastPayout on Disbursement {
    ...PayoutFields created beneficiaryReference bankBeneficiary { accountHolder accountNumber bankId }
  }`,
  [PayoutFields],
);

export const ListPayouts = graphql(
  `query ListDisbursements($first: UInt!, $after: Cursor, $filter: DisbursementFilterInput, $whole: Boolean!) {
    client {
      list: disbursements(first: $first, after: $after, filter: $filter) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...PastPayout @include(if: $whole) } }
      }
    }
  }`,
  [PastPayout],
);

export const GetPayout = graphql(`query GetPastPayout($id: ID!) { node(id: $id) { ...PastPayout } }`, [PastPayout]);

export const ListSettlements = graphql(
  `query ListSettlements($first: UInt!, $after: Cursor, $whole: Boolean!) {
    client {
      list: settlements(first: $first, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...SettlementFields @include(if: $whole) } }
      }
    }
  }`,
  [SettlementFields],
);

export const GetSettlement = graphql(`query GetSettlement($id: ID!) { node(id: $id) { ...SettlementFields } }`, [
  SettlementFields,
]);
