import type { TadaDocumentNode } from "gql.tada";
import { z } from "zod";
import { caught, ProviderError } from "../errors";
import { type Scope, type StitchClient, WEBHOOK_SCOPE } from "./client";
import { unreadable } from "./errors";
import { graphql } from "./graphql";
import { read } from "./transform";
import { execute } from "./transport";

const Add = graphql(`
  mutation AddWebhook($url: URL!, $filterTypes: [String!]!) {
    clientWebhookAdd(input: { url: $url, filterTypes: $filterTypes }) { secret }
  }
`);

const List = graphql(`query ListWebhooks { client { webhookEndpoints { url } } }`);

const Delete = graphql(`mutation DeleteWebhook($url: URL!) { clientWebhookDelete(input: { url: $url }) { id } }`);

const FILTER_TYPES = [
  "payment",
  "payment.confirmation",
  "payment-initiation",
  "payment-initiation.confirmation",
  "refund",
  "disbursement",
  "payment-consent-request",
  "transaction",
];

/** Stitch's sources differ on whether webhooks have a scope of their own. A client that lacks it uses `fallback`. */
async function manage<Result, Variables>(
  client: StitchClient,
  fallback: Scope,
  document: TadaDocumentNode<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  // Lacking this scope is no fault in the connection's health.
  const onToken = (failure: ProviderError | null) => failure?.code !== "invalid_scope" && client.onToken?.(failure);
  const answer = await caught(execute({ ...client, onToken }, WEBHOOK_SCOPE, document, variables));
  if (!(answer instanceof ProviderError)) return answer;
  if (answer.code !== "invalid_scope") throw answer;
  return execute(client, fallback, document, variables).catch((error: unknown) => {
    if (!(error instanceof ProviderError) || error.code !== "forbidden") throw error;
    throw new ProviderError("refused", error.code, `Ask Stitch for the scope ${WEBHOOK_SCOPE}. ${error.message}`);
  });
}

/** Asks Stitch to send events to a URL. This answer is the only one that holds the signing secret. */
export async function addEndpoint(client: StitchClient, scope: Scope, url: string): Promise<string> {
  const added = (await manage(client, scope, Add, { url, filterTypes: FILTER_TYPES })).clientWebhookAdd;
  return read(z.string().min(1), added?.secret, "webhook");
}

const endpoints = z.array(z.object({ url: z.string().nullish() }).nullable());

export async function listEndpoints(client: StitchClient, scope: Scope): Promise<string[]> {
  const answer = (await manage(client, scope, List, {})).client;
  if (!answer) throw unreadable("list of webhooks");
  return read(endpoints, answer.webhookEndpoints ?? [], "list of webhooks").flatMap((endpoint) => endpoint?.url ?? []);
}

export async function deleteEndpoint(client: StitchClient, scope: Scope, url: string): Promise<void> {
  await manage(client, scope, Delete, { url });
}
