import { ProviderError } from "../errors";
import type { Scope, StitchClient } from "./client";
import { graphql } from "./graphql";
import { execute } from "./transport";

const ListConsents = graphql(`
  query ListConsents($after: Cursor) {
    client {
      list: paymentConsentRequests(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges { node { id nonce reference: externalReference } }
      }
    }
  }
`);

const ListSubscriptions = graphql(`
  query ListSubscriptions($after: Cursor) {
    client {
      list: subscriptionCollections(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        edges { node { id nonce reference: contractReference } }
      }
    }
  }
`);

export const AGREEMENT_SCOPES = {
  mandate: "client_recurringpaymentconsentrequest",
  subscription: "subscription:collection",
} satisfies Record<string, Scope>;

interface AgreementPage {
  items: { id: string; nonce: string; reference: string | null }[];
  next: string | null;
}

/** One page of a client's consents or subscriptions, newest first, with only what names them. */
export async function listAgreements(
  client: StitchClient,
  kind: keyof typeof AGREEMENT_SCOPES,
  after: string | null,
): Promise<AgreementPage> {
  const scope = AGREEMENT_SCOPES[kind];
  const answer = await (kind === "mandate"
    ? execute(client, scope, ListConsents, { after })
    : execute(client, scope, ListSubscriptions, { after }));
  const list = answer.client?.list;
  if (!list) throw new ProviderError("retry", "bad_reply", `Stitch's answer held no list of ${kind}s.`);
  return {
    items: (list.edges ?? []).map(({ node }) => node),
    next: list.pageInfo.hasNextPage ? list.pageInfo.endCursor : null,
  };
}
