import { z } from "zod";
import type { Trial } from "@/lib/plans/types";
import type { SubscriptionObservation } from "@/lib/subscriptions/types";
import { pageUrl } from "../web-url";
import type { StitchClient } from "./client";
import { graphql } from "./graphql";
import { toTrialInput } from "./plans";
import { text } from "./text";
import { date, oldestOf, read } from "./transform";
import { execute } from "./transport";

// Stitch's reference has no subscription operation: the names here are assumed.

export const SUBSCRIPTION_SCOPE = "subscription:collection";

const Fields = graphql(`
  fragment SubscriptionFields on SubscriptionCollection {
    id
    url
    nonce
    trialEndsAt
    nextCollectionDate
    usage { totalUnits unbilledUnits }
    status {
      __typename
      ... on SubscriptionCollectionActive { date }
      ... on SubscriptionCollectionCancelled { date }
      ... on SubscriptionCollectionExpired { date }
    }
  }
`);

const Create = graphql(
  `mutation CreateSubscription($input: SubscriptionCollectionCreateInput!) {
    subscriptionCollectionCreate(input: $input) { subscriptionCollection { ...SubscriptionFields } }
  }`,
  [Fields],
);

const Cancel = graphql(
  `mutation CancelSubscription($id: ID!) {
    subscriptionCollectionCancel(input: { id: $id }) { subscriptionCollection { ...SubscriptionFields } }
  }`,
  [Fields],
);

const Usage = graphql(
  `mutation ReportUsage($id: ID!, $units: Int!) {
    subscriptionUsageMetricCreate(input: { id: $id, units: $units }) { subscriptionCollection { ...SubscriptionFields } }
  }`,
  [Fields],
);

const Get = graphql(`query GetSubscription($id: ID!) { node(id: $id) { ...SubscriptionFields } }`, [Fields]);

const Find = graphql(
  `query FindSubscription($nonce: String!) {
    client { subscriptionCollections(filter: { nonce: { eq: $nonce } }) { edges { node { ...SubscriptionFields } } } }
  }`,
  [Fields],
);

const statusWord = z
  .string()
  .transform((name) => name.toLowerCase().replace(/^subscriptioncollection/, ""))
  .pipe(z.enum(["pending", "active", "cancelled", "expired"]));

const subscriptionNode = z.object({
  id: text.pipe(z.string().min(1).max(500)),
  url: pageUrl,
  nonce: text.nullish(),
  trialEndsAt: date.nullish(),
  nextCollectionDate: date.nullish(),
  usage: z.object({ totalUnits: z.int(), unbilledUnits: z.int() }).nullish(),
  status: z.object({ __typename: statusWord, date: date.nullish().catch(null) }),
});

function toSubscription(value: unknown): SubscriptionObservation {
  const node = read(subscriptionNode, value, "subscription");
  return {
    providerId: node.id,
    nonce: node.nonce ?? null,
    url: node.url ?? null,
    status: node.status.__typename,
    statusReason: null,
    statusDetail: null,
    at: node.status.date ?? null,
    facts: {
      trialEndsAt: node.trialEndsAt ?? null,
      nextCollectionAt: node.nextCollectionDate ?? null,
      totalUnits: node.usage?.totalUnits ?? null,
      unbilledUnits: node.usage?.unbilledUnits ?? null,
      payments: [],
    },
  };
}

interface SubscriptionRequest {
  nonce: string;
  reference: string;
  /** Stitch's id for the plan. */
  planId: string;
  payer: { id: string; name: string; email: string | null; phone: string | null };
  expiresAt: Date;
  collectionDay: number | null;
  /** Takes the place of the plan's. */
  trial: Trial | null;
}

export async function sendSubscription(
  client: StitchClient,
  request: SubscriptionRequest,
): Promise<SubscriptionObservation> {
  const { payer } = request;
  const result = await execute(client, SUBSCRIPTION_SCOPE, Create, {
    input: {
      nonce: request.nonce,
      contractReference: request.reference,
      subscriptionPlanId: request.planId,
      payerInformation: { payerId: payer.id, fullName: payer.name, email: payer.email, mobileNumber: payer.phone },
      expireAt: request.expiresAt.toISOString(),
      collectionDay: request.collectionDay ?? undefined,
      trial: request.trial ? toTrialInput(request.trial) : undefined,
    },
  });
  return toSubscription(result.subscriptionCollectionCreate?.subscriptionCollection);
}

export async function sendCancellation(client: StitchClient, id: string): Promise<SubscriptionObservation> {
  const result = await execute(client, SUBSCRIPTION_SCOPE, Cancel, { id });
  return toSubscription(result.subscriptionCollectionCancel?.subscriptionCollection);
}

/** It takes no nonce: sent twice, it bills twice. */
export async function sendUsage(client: StitchClient, id: string, units: number): Promise<SubscriptionObservation> {
  const result = await execute(client, SUBSCRIPTION_SCOPE, Usage, { id, units });
  return toSubscription(result.subscriptionUsageMetricCreate?.subscriptionCollection);
}

/** By Stitch's id, or by our nonce until we know that. */
export async function lookUpSubscription(
  client: StitchClient,
  { providerId: id, nonce }: { providerId: string | null; nonce: string },
): Promise<SubscriptionObservation | null> {
  if (id !== null) return toSubscription((await execute(client, SUBSCRIPTION_SCOPE, Get, { id })).node);
  const node = oldestOf((await execute(client, SUBSCRIPTION_SCOPE, Find, { nonce })).client?.subscriptionCollections);
  return node && toSubscription(node);
}
