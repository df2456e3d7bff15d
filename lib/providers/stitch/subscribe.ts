import { z } from "zod";
import type { Scope, StitchClient } from "./client";
import { unreadable } from "./errors";
import { graphql } from "./graphql";
import { read } from "./transform";
import { execute } from "./transport";

// A token of any scope may manage a client's webhooks, so each call takes one that the client has.

const Add = graphql(`
  mutation AddWebhook($url: URL!, $filterTypes: [String!]) {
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

/** Asks Stitch to send events to a URL. This answer is the only one that holds the signing secret. */
export async function addEndpoint(client: StitchClient, scope: Scope, url: string): Promise<string> {
  const added = (await execute(client, scope, Add, { url, filterTypes: FILTER_TYPES })).clientWebhookAdd;
  return read(z.string().min(1), added?.secret, "webhook");
}

const endpoints = z.array(z.object({ url: z.string() }));

export async function listEndpoints(client: StitchClient, scope: Scope): Promise<string[]> {
  const answer = (await execute(client, scope, List, {})).client;
  if (!answer) throw unreadable("list of webhooks");
  return read(endpoints, answer.webhookEndpoints ?? [], "list of webhooks").map(({ url }) => url);
}

export async function deleteEndpoint(client: StitchClient, scope: Scope, url: string): Promise<void> {
  await execute(client, scope, Delete, { url });
}
