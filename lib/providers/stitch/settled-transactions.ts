import { z } from "zod";
import type { StitchClient } from "./client";
import { offers } from "./gaps";
import { graphql } from "./graphql";
import { SETTLEMENT_SCOPE } from "./settlements";
import { id, read } from "./transform";
import { execute } from "./transport";

const List = graphql(`
  query ListSettledTransactions($id: ID!, $first: UInt!) {
    node(id: $id) {
      ... on Settlement {
        transactions(first: $first) { edges { node { id paymentInitiationRequest { id } originalTransaction { id } } } }
      }
    }
  }
`);

/** Stitch's largest page. The list's answer has no cursor, so no second page can be asked for. */
const LARGEST_PAGE = 2000;

const named = z.object({ id }).nullish();
const settlement = z.object({
  transactions: z.object({
    edges: z
      .array(z.object({ node: z.object({ id, paymentInitiationRequest: named, originalTransaction: named }) }))
      .nullish(),
  }),
});

/** The ids of the payments that a settlement holds as transactions, and of the refunds that came off it. */
export async function settledTransactions(
  client: StitchClient,
  settlementId: string,
): Promise<{ payments: string[]; refunds: string[] }> {
  const held = { payments: [] as string[], refunds: [] as string[] };
  if (!offers(client, "Settlement.transactions")) return held;
  const answer = await execute(client, SETTLEMENT_SCOPE, List, { id: settlementId, first: LARGEST_PAGE });
  for (const { node } of read(settlement, answer.node, "settlement").transactions.edges ?? []) {
    if (node.originalTransaction) held.refunds.push(node.id);
    // A payment request that a card paid is itself the payment.
    else held.payments.push((node.paymentInitiationRequest ?? node).id);
  }
  return held;
}
