import type { PaymentObservation } from "@/lib/status/types";
import { ProviderError } from "../errors";
import type { Scope, StitchClient } from "./client";
import { graphql } from "./graphql";
import { requireRand } from "./past";
import { isRefundTransaction, TransactionFields, toTransaction } from "./transactions";
import { execute } from "./transport";

const PastFields = graphql(
  `fragment PastTransactionFields on PaymentTransaction {
    __typename
    ...TransactionFields
    state { ... on TransactionPending { date } ... on TransactionCancelled { date } }
    paymentConsentRequest { id }
    originalTransaction { id }
  }`,
  [TransactionFields],
);

const List = graphql(
  `query ListTransactions { client { transactions { edges { node { ...PastTransactionFields } } } } }`,
  [PastFields],
);

const ListWithSubscriptions = graphql(
  `query ListTransactionsWithSubscriptions {
    client {
      transactions {
        edges { node { ...PastTransactionFields ... on SubscriptionTransaction { subscriptionCollectionId } } }
      }
    }
  }`,
  [PastFields],
);

/** The shortest list that may have been cut off: Stitch gives no limit for this one, and 20 is a usual page. */
const SHORTEST_CUT = 20;

export interface PastTransaction {
  seen: PaymentObservation;
  amount: number;
  method: "card" | "capitec";
  consentId: string | null;
  subscriptionId: string | null;
  /** For a refund, the id of its payment. */
  refunds: string | null;
}

/** A scope among these with which transactions can be listed. */
export function transactionScope(scopes: string[]): Scope | undefined {
  return (["transaction_initiate", "subscription:collection"] as const).find((scope) => scopes.includes(scope));
}

/**
 * A client's transactions since a time, newest first. The list has no pages and no filter by date, and a transaction
 * shows only when its status began. It was made no later than that, so the first that is too old ends the list.
 * `whole` is false if the list may have stopped short of that time.
 */
export async function listTransactions(
  client: StitchClient,
  scope: Scope,
  since: Date,
): Promise<{ items: PastTransaction[]; unreadable: string[]; whole: boolean }> {
  const items: PastTransaction[] = [];
  const unreadable: string[] = [];
  const edges = await readEdges(client, scope);
  for (const { node } of edges) {
    try {
      requireRand(node);
      const seen = toTransaction(node);
      if (seen.at && seen.at < since) return { items, unreadable, whole: true };
      items.push({
        seen,
        amount: seen.amount ?? 0,
        method: node.__typename.startsWith("Capitec") ? "capitec" : "card",
        consentId: node.paymentConsentRequest?.id ?? null,
        subscriptionId: "subscriptionCollectionId" in node ? String(node.subscriptionCollectionId) : null,
        refunds: isRefundTransaction(node) ? (node.originalTransaction?.id ?? "") : null,
      });
    } catch (error) {
      if (!(error instanceof ProviderError)) throw error;
      unreadable.push(node.id);
    }
  }
  return { items, unreadable, whole: edges.length < SHORTEST_CUT };
}

async function readEdges(client: StitchClient, scope: Scope) {
  // The subscription's type is assumed, and a wrong guess at it must not hide the cards.
  const answer = await execute(client, scope, ListWithSubscriptions, {}).catch((error: unknown) => {
    if (!(error instanceof ProviderError) || error.code !== "graphql_validation_failed") throw error;
    return execute(client, scope, List, {});
  });
  const list = answer.client?.transactions;
  if (!list) throw new ProviderError("retry", "bad_reply", "Stitch's answer held no list of transactions.");
  return list.edges ?? [];
}
