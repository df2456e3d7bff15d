import { z } from "zod";
import type { MovementKind, PaymentObservation, PayoutObservation, RefundObservation } from "@/lib/status/types";
import type { StitchClient } from "./client";
import { unreadable } from "./errors";
import { graphql } from "./graphql";
import { PaymentFields } from "./payments";
import { PayoutFields } from "./payouts";
import { RefundFields } from "./refunds";
import { date, money, read, text, toPayment, toPayout, toRefund } from "./transform";
import { execute } from "./transport";

const ListPayments = graphql(
  `query ListPaymentRequests($first: UInt!, $after: Cursor) {
    client {
      list: paymentInitiationRequests(first: $first, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges {
          node {
            ...PaymentFields
            created
            expireAt
            beneficiaryReference
            payerReference
            payerInformation { payerId fullName email mobileNumber }
          }
        }
      }
    }
  }`,
  [PaymentFields],
);

const ListRefunds = graphql(
  `query ListRefunds($first: UInt!, $after: Cursor) {
    client {
      list: refunds(first: $first, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges { node { ...RefundFields created beneficiaryReference reason paymentInitiationRequest { id } } }
      }
    }
  }`,
  [RefundFields],
);

const ListPayouts = graphql(
  `query ListDisbursements($first: UInt!, $after: Cursor) {
    client {
      list: disbursements(first: $first, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges {
          node { ...PayoutFields created beneficiaryReference bankBeneficiary { accountHolder accountNumber bankId } }
        }
      }
    }
  }`,
  [PayoutFields],
);

const common = z.object({ amount: money, created: date, beneficiaryReference: text });
const maybe = text.nullish();

const paymentFacts = common.extend({
  payerReference: text,
  expireAt: date.nullish(),
  payerInformation: z.object({ payerId: maybe, fullName: maybe, email: maybe, mobileNumber: maybe }).nullish(),
});
const refundFacts = common.extend({ reason: text, paymentInitiationRequest: z.object({ id: text }).nullish() });
const payoutFacts = common.extend({
  bankBeneficiary: z.object({ accountHolder: text, accountNumber: text, bankId: text }),
});

interface Past<Seen> {
  seen: Seen;
  amount: number;
  reference: string;
  createdAt: Date;
}

export interface PastPayment extends Past<PaymentObservation> {
  kind: "payment";
  payerReference: string;
  expiresAt: Date | null;
  payer: { id: string; name: string; email: string | null; phone: string | null } | null;
}

export interface PastRefund extends Past<RefundObservation> {
  kind: "refund";
  reason: string;
  paymentProviderId: string | null;
}

export interface PastPayout extends Past<PayoutObservation> {
  kind: "payout";
  beneficiary: { name: string; bank: string; accountNumber: string };
}

/** An object that the provider holds, with enough to make our row for it. */
export type PastMovement = PastPayment | PastRefund | PastPayout;

function past<Seen>(seen: Seen, facts: z.output<typeof common>): Past<Seen> {
  return { seen, amount: facts.amount, reference: facts.beneficiaryReference, createdAt: facts.created };
}

function toPastPayment(node: unknown): PastPayment {
  const facts = read(paymentFacts, node, "payment");
  const { payerId, fullName, email, mobileNumber } = facts.payerInformation ?? {};
  const name = fullName || email;
  return {
    kind: "payment",
    ...past(toPayment(node), facts),
    payerReference: facts.payerReference,
    expiresAt: facts.expireAt ?? null,
    payer: payerId && name ? { id: payerId, name, email: email ?? null, phone: mobileNumber ?? null } : null,
  };
}

function toPastRefund(node: unknown): PastRefund {
  const facts = read(refundFacts, node, "refund");
  const paymentProviderId = facts.paymentInitiationRequest?.id ?? null;
  return { kind: "refund", ...past(toRefund(node), facts), reason: facts.reason, paymentProviderId };
}

function toPastPayout(node: unknown): PastPayout {
  const facts = read(payoutFacts, node, "payout");
  const { accountHolder: name, bankId: bank, accountNumber } = facts.bankBeneficiary;
  return { kind: "payout", ...past(toPayout(node), facts), beneficiary: { name, bank, accountNumber } };
}

const PAGE_SIZE = 100;

/** One page of a client's objects, newest first. */
export async function listHistory(
  client: StitchClient,
  kind: MovementKind,
  after: string | null,
): Promise<{ items: PastMovement[]; next: string | null }> {
  const page = { first: PAGE_SIZE, after };
  const { fetch, convert } = {
    payment: { fetch: () => execute(client, "client_paymentrequest", ListPayments, page), convert: toPastPayment },
    refund: { fetch: () => execute(client, "client_refund", ListRefunds, page), convert: toPastRefund },
    payout: { fetch: () => execute(client, "client_disbursement", ListPayouts, page), convert: toPastPayout },
  }[kind];

  const list = (await fetch()).client?.list;
  if (!list) throw unreadable("list");
  return {
    items: (list.edges ?? []).map((edge) => convert(edge.node)),
    next: list.pageInfo.hasNextPage ? list.pageInfo.endCursor : null,
  };
}
