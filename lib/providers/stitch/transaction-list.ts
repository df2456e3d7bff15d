import type { PaymentObservation } from "@/lib/status/types";
import { ProviderError } from "../errors";
import type { Scope, StitchClient } from "./client";
import { graphql } from "./graphql";
import { requireRand } from "./past";
import { TransactionFields, toTransaction } from "./transactions";
import { execute } from "./transport";

const List = graphql(
  `query ListTransactions($after: Cursor) {
    client {
      paymentTransactions(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges {
          node {
            __typename
            ...TransactionFields
            state { ... on TransactionPending { date } ... on TransactionCancelled { date } }
            paymentConsentRequest { id }
            originalTransaction { id }
            ... on SubscriptionTransaction { subscriptionCollectionId }
          }
        }
      }
    }
  }`,
  [TransactionFields],
);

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
 * A client's transactions since a time, newest first. The list has no filter by date, and a transaction shows only
 * when its status began. It was made no later than that, so the first that is too old ends the list.
 */
export async function listTransactions(
  client: StitchClient,
  scope: Scope,
  since: Date,
): Promise<{ items: PastTransaction[]; unreadable: string[] }> {
  const items: PastTransaction[] = [];
  const unreadable: string[] = [];
  for (let after: string | null = null; ; ) {
    const page = await readPage(client, scope, after);
    for (const { node } of page.edges ?? []) {
      try {
        requireRand(node);
        const seen = toTransaction(node);
        if (seen.at && seen.at < since) return { items, unreadable };
        items.push({
          seen,
          amount: seen.amount ?? 0,
          method: node.__typename.startsWith("Capitec") ? "capitec" : "card",
          consentId: node.paymentConsentRequest?.id ?? null,
          subscriptionId: "subscriptionCollectionId" in node ? node.subscriptionCollectionId : null,
          refunds: node.__typename.includes("Refund") ? (node.originalTransaction?.id ?? "") : null,
        });
      } catch (error) {
        if (!(error instanceof ProviderError)) throw error;
        unreadable.push(node.id);
      }
    }
    after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
    if (after === null) return { items, unreadable };
  }
}

async function readPage(client: StitchClient, scope: Scope, after: string | null) {
  const page = (await execute(client, scope, List, { after })).client?.paymentTransactions;
  if (!page) throw new ProviderError("retry", "bad_reply", "Stitch's answer held no list of transactions.");
  return page;
}
