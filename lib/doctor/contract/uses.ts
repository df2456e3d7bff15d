import { BANK_IDS } from "@/lib/banks";
import { type MandateKind, REVOKE_REASONS, type Terms } from "@/lib/mandates/types";
import { listAgreements } from "@/lib/providers/stitch/agreement-list";
import { createAuthorizationRequest, getAuthorizedAccount } from "@/lib/providers/stitch/authorizations";
import * as cards from "@/lib/providers/stitch/cards";
import type { Scope, StitchClient } from "@/lib/providers/stitch/client";
import * as consents from "@/lib/providers/stitch/consents";
import { getPast, listHistory, scopeOf } from "@/lib/providers/stitch/history";
import * as initiations from "@/lib/providers/stitch/initiations";
import * as payments from "@/lib/providers/stitch/payments";
import { findPayout, getFloat, getPayout } from "@/lib/providers/stitch/payouts";
import { findPlan, sendPlan } from "@/lib/providers/stitch/plans";
import { createRefund, findRefund, getRefund } from "@/lib/providers/stitch/refunds";
import { settledPayments } from "@/lib/providers/stitch/settlements";
import { getStatement } from "@/lib/providers/stitch/statement";
import { addEndpoint, deleteEndpoint, listEndpoints } from "@/lib/providers/stitch/subscribe";
import * as subscriptions from "@/lib/providers/stitch/subscriptions";
import { listCollected } from "@/lib/providers/stitch/subscriptions-payments";
import { listTransactions } from "@/lib/providers/stitch/transaction-list";
import * as transactions from "@/lib/providers/stitch/transactions";
import type { AsUser } from "@/lib/providers/stitch/transport";
import { verifyBankAccount } from "@/lib/providers/stitch/verification";
import { REFUND_REASONS, type RefundReason } from "@/lib/refunds/rules";
import * as sample from "./samples";
import { ACCOUNT, BARE_PAYER, CHARGE, ID, PAYER, WHEN } from "./samples";

/** A feature, and each call that it makes to Stitch's GraphQL API. */
export interface Use {
  feature: string;
  /** A connection that lacks any of these never makes the calls. */
  needs: Scope[];
  /** For a feature that moves no money: what is lost if it breaks. */
  otherwise?: string;
  /** An operation that its calls try, but have another in place of. */
  doesWithout?: string;
  calls(client: StitchClient): Promise<unknown>[];
}

const asUser: AsUser = (call) => call("");

const REFUNDS = (Object.keys(REFUND_REASONS) as RefundReason[]).flatMap((reason) =>
  ([null, "instant"] as const).map((clearing) => ({ ...CHARGE, paymentProviderId: ID, reason, clearing })),
);

function mandates(feature: string, kind: MandateKind, more: Use["calls"]): Use {
  return {
    feature,
    needs: ["client_recurringpaymentconsentrequest"],
    calls: (client) => [
      ...sample.consentRequests(kind).map((request) => consents.createConsent(client, request)),
      ...REVOKE_REASONS.map((reason) => consents.revokeConsent(client, ID, reason)),
      consents.cancelConsent(client, ID),
      consents.getConsent(client, ID, null),
      consents.findConsent(client, ID),
      ...more(client),
    ],
  };
}

function amend(client: StitchClient, from: Terms, to: Terms): Promise<unknown> {
  return consents.amendConsent(client, ID, { id: ID, status: "queued", from, to }, ID);
}

function followTransaction(client: StitchClient): Promise<unknown>[] {
  return [transactions.getTransaction(client, ID), transactions.findTransaction(client, ID)];
}

function transactionRefunds(feature: string, scope: Scope): Use {
  return {
    feature,
    needs: ["client_refund", scope],
    calls: (client) => [
      ...REFUNDS.map((refund) => transactions.refundTransaction(client, refund)),
      ...followTransaction(client),
    ],
  };
}

function catchUp(what: string, scope: Scope, calls: Use["calls"]): Use {
  const otherwise = `after a restore from a backup, Paydesk could not list what became of ${what}`;
  return { feature: `Catching up on ${what}`, needs: [scope], otherwise, calls };
}

function history(name: Parameters<typeof scopeOf>[0], what: string): Use {
  return {
    feature: `Importing ${what}`,
    needs: [scopeOf(name)],
    otherwise: `Paydesk cannot list ${what} at Stitch, to import, reconcile or catch up after a restore`,
    calls: (client) => [
      ...[null, WHEN].map((since) => listHistory(client, name, { after: since && ID, since })),
      getPast(client, name, ID),
    ],
  };
}

/** A test fails if the client has an operation, or the schema file an input, that none of these reaches. */
export const USES: Use[] = [
  {
    feature: "Payment links",
    needs: ["client_paymentrequest"],
    calls: (client) => [
      payments.createPayment(client, { ...CHARGE, expiresAt: null, payee: { merchantId: ID }, payer: { id: ID } }),
      ...BANK_IDS.map((bank) =>
        payments.createPayment(client, {
          ...CHARGE,
          expiresAt: WHEN,
          payee: { ...ACCOUNT, bank },
          payer: PAYER,
          cardOnly: true,
        }),
      ),
      payments.cancelPayment(client, ID),
      payments.getPayment(client, ID),
      payments.findPayment(client, ID),
    ],
  },
  {
    feature: "Refunds",
    needs: ["client_refund"],
    calls: (client) => [
      ...REFUNDS.map((refund) => createRefund(client, refund)),
      getRefund(client, ID),
      findRefund(client, ID),
    ],
  },
  {
    feature: "Payouts",
    needs: ["client_disbursement"],
    calls: (client) => [getPayout(client, ID), findPayout(client, ID)],
  },
  {
    feature: "Linked accounts",
    needs: ["client_paymentauthorizationrequest"],
    calls: (client) => [
      createAuthorizationRequest(client, { ...CHARGE, payee: ACCOUNT, payer: BARE_PAYER }),
      ...BANK_IDS.map((bank) =>
        createAuthorizationRequest(client, { ...CHARGE, payee: { ...ACCOUNT, bank }, payer: PAYER }),
      ),
      getAuthorizedAccount(client, asUser),
      ...[null, WHEN].map((expiresAt) => initiations.initiatePayment(client, asUser, { ...CHARGE, expiresAt })),
      initiations.cancelInitiation(client, ID),
      initiations.getInitiation(client, ID),
      initiations.findInitiation(client, ID),
    ],
  },
  mandates("DebiCheck mandates", "debicheck", (client) =>
    sample.FULL_TERMS.flatMap((terms) => [
      amend(client, sample.BARE_TERMS, terms),
      amend(client, terms, sample.BARE_TERMS),
    ]),
  ),
  mandates("Capitec Pay mandates", "capitec", () => []),
  mandates("Card mandates", "card", () => []),
  {
    feature: "Collections by card and Capitec Pay",
    needs: ["client_recurringpaymentconsentrequest", "transaction_initiate"],
    calls: (client) => [
      ...(["card", "capitec"] as const).map((method) =>
        transactions.initiateTransaction(client, { ...CHARGE, method, consentId: ID }),
      ),
      ...followTransaction(client),
    ],
  },
  {
    feature: "Cards",
    needs: ["transaction_initiate"],
    calls: (client) => [
      ...sample.CARD_CHARGES.map((charge) => cards.initiateCard(client, charge)),
      cards.captureTransaction(client, ID, 100),
      cards.findCapture(client, ID, ID),
      cards.deleteSavedCard(client, ID),
      ...followTransaction(client),
    ],
  },
  {
    feature: "Voiding card holds",
    needs: ["transaction_cancel"],
    calls: (client) => [cards.cancelTransaction(client, ID)],
  },
  transactionRefunds("Refunds of cards and Capitec Pay", "transaction_initiate"),
  transactionRefunds("Refunds of subscriptions' payments", "subscription:collection"),
  {
    feature: "Subscription plans",
    needs: ["subscription:plan"],
    calls: (client) => [
      ...sample.PRICES.flatMap((price) =>
        sample.TRIALS.map((trial) => sendPlan(client, { ...CHARGE, ...price, name: "name", trial })),
      ),
      findPlan(client, ID),
    ],
  },
  {
    feature: "Subscriptions",
    needs: ["subscription:collection"],
    calls: (client) => [
      ...sample.TRIALS.map((trial) =>
        subscriptions.sendSubscription(client, {
          ...CHARGE,
          planId: ID,
          payer: trial ? PAYER : BARE_PAYER,
          expiresAt: WHEN,
          collectionDay: trial && 1,
          trial,
        }),
      ),
      subscriptions.sendCancellation(client, ID),
      subscriptions.sendUsage(client, ID, 1),
      ...[ID, null].map((providerId) => subscriptions.lookUpSubscription(client, { providerId, nonce: ID })),
      listCollected(client, ID, null),
    ],
  },
  {
    feature: "Account verification",
    needs: ["client_bankaccountverification"],
    calls: (client) =>
      BANK_IDS.flatMap((bank) =>
        sample.HOLDERS.map((holder) => verifyBankAccount(client, { ...ACCOUNT, bank }, holder)),
      ),
  },
  {
    feature: "Webhooks",
    needs: [],
    otherwise: "statuses may arrive late, by polling",
    calls: (client) => [
      addEndpoint(client, "client_refund", "https://example.com"),
      listEndpoints(client, "client_refund"),
      deleteEndpoint(client, "client_refund", "https://example.com"),
    ],
  },
  {
    feature: "The float's balance",
    needs: ["client_disbursement"],
    otherwise: "Paydesk cannot show the balance, or warn when it is low",
    calls: (client) => [getFloat(client)],
  },
  {
    feature: "Linked accounts' balances",
    needs: ["client_paymentauthorizationrequest"],
    otherwise: "an account's balance and transactions cannot be shown",
    calls: (client) => [getStatement(client, asUser, ["balances", "transactions"])],
  },
  {
    feature: "Settlements' payments",
    needs: [scopeOf("settlement")],
    otherwise: "Paydesk cannot tell which payments a settlement holds",
    calls: (client) =>
      (["link", "linked_account", "deposit"] as const).map((method) => settledPayments(client, ID, method).next()),
  },
  history("link", "payment links"),
  history("linked_account", "linked accounts' payments"),
  history("refund", "refunds"),
  history("payout", "payouts"),
  history("deposit", "direct deposits"),
  history("settlement", "settlements"),
  catchUp("mandates", "client_recurringpaymentconsentrequest", (client) => [listAgreements(client, "mandate", null)]),
  catchUp("subscriptions", "subscription:collection", (client) => [
    listAgreements(client, "subscription", null),
    listTransactions(client, "subscription:collection", WHEN),
  ]),
  {
    ...catchUp("cards", "transaction_initiate", (client) => [listTransactions(client, "transaction_initiate", WHEN)]),
    doesWithout: "ListTransactionsWithSubscriptions",
  },
];
