import type { StitchClient } from "./client";
import { unreadable } from "./errors";
import { graphql } from "./graphql";
import { execute } from "./transport";

const Add = graphql(`
  mutation AddWebhook($url: URL!, $filterTypes: [String!]) {
    clientWebhookAdd(input: { url: $url, filterTypes: $filterTypes }) { id secret }
  }
`);

const FILTER_TYPES = ["payment", "payment.confirmation", "refund", "disbursement"];

/** Asks Stitch to send events to a URL, and returns the secret that will sign them. */
export async function addWebhook(client: StitchClient, url: string): Promise<string> {
  const result = await execute(client, "client_paymentrequest", Add, { url, filterTypes: FILTER_TYPES });
  if (!result.clientWebhookAdd) throw unreadable("webhook");
  return result.clientWebhookAdd.secret;
}
