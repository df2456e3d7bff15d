import { ahead, iso, now } from "../../clock";
import { type Client, nodeId, uuidOf } from "../books";
import type { PayerInput } from "../mandates/payer";
import { badInput, Refusal, requireFreshNonce, requireLength } from "../refusal";
import { send } from "../webhooks";
import { type Plan, plans, type Subscription, subscriptions } from "./books";
import { readTrial, type TrialInput } from "./plans";

const LAST_DAY = { weekly: 7, monthly: 30, yearly: 365 };

export interface SubscriptionInput {
  nonce: string;
  contractReference: string;
  subscriptionPlanId: string;
  payerInformation: PayerInput;
  expireAt: string;
  collectionDay?: number;
  trial?: TrialInput;
}

export function createSubscription(client: Client, input: SubscriptionInput): Subscription {
  const { nonce, contractReference, collectionDay } = input;
  requireFreshNonce(client, subscriptions.all(), nonce);
  requireLength("contractReference", contractReference, 4096);
  if (subscriptions.all().some((row) => row.clientId === client.id && row.contractReference === contractReference)) {
    throw badInput("contractReference was used for another collection.");
  }
  const plan = plans.get(input.subscriptionPlanId);
  if (plan?.clientId !== client.id) throw new Refusal("NOT_FOUND", "No such subscription plan.");
  if (!isCollectionDay(plan, collectionDay)) throw badInput(`collectionDay is not valid for a ${plan.frequency} plan.`);
  const { payerId, fullName, mobileNumber, email } = input.payerInformation;
  if (!payerId || !fullName || !mobileNumber || !email) {
    throw badInput("payerInformation needs payerId, fullName, mobileNumber and email.");
  }
  const expireAt = Date.parse(input.expireAt);
  if (!(expireAt > Date.now())) throw badInput("expireAt must be a date in the future.");

  return subscriptions.put({
    id: nodeId("subscriptioncollection"),
    clientId: client.id,
    nonce,
    contractReference,
    plan,
    payer: { payerId, fullName, mobileNumber, email },
    collectionDay,
    trial: input.trial ? readTrial(input.trial) : plan.trial,
    expireAt,
    deadline: expireAt + ahead(),
    status: "pending",
    since: now(),
    created: now(),
    totalUnits: 0,
    unbilledUnits: 0,
  });
}

function isCollectionDay({ frequency }: Plan, day = 0): boolean {
  return frequency === "daily" || (day >= 1 && day <= LAST_DAY[frequency]) || (frequency === "monthly" && day === 99);
}

export function ownSubscription(client: Client, id: string): Subscription {
  const subscription = subscriptions.get(id);
  if (subscription?.clientId !== client.id) throw new Refusal("NOT_FOUND", "No such subscription collection.");
  return subscription;
}

/** Changes a status, and sends the webhook, whose body is assumed to be like a consent's. */
export function moveSubscription(subscription: Subscription, status: Subscription["status"]): Subscription {
  const { id, clientId, contractReference, created } = subscriptions.update(subscription, { status, since: now() });
  send(clientId, "subscription-collection", {
    id: `subscription-collection:status:${status}:${uuidOf(id)}`,
    type: "subscription-collection",
    datetime: iso(now()),
    data: { id, status, contractReference, createdAt: iso(created), updatedAt: iso(now()) },
  });
  return subscription;
}

function isLive({ status }: Subscription): boolean {
  return status === "pending" || status === "active";
}

export function cancelSubscription(subscription: Subscription): Subscription {
  if (!isLive(subscription)) throw badInput(`The collection is already ${subscription.status}.`);
  return moveSubscription(subscriptions.update(subscription, { nextCollection: undefined }), "cancelled");
}

export function cancelAllOf(client: Client, payerId: string): Subscription[] {
  return subscriptions
    .all()
    .filter((row) => row.clientId === client.id && row.payer.payerId === payerId && isLive(row))
    .map(cancelSubscription);
}

/** It takes no nonce, so every call counts. */
export function reportUsage(subscription: Subscription, units: number): Subscription {
  if (subscription.plan.billingModel !== "usage") throw badInput("The collection's plan is not billed by usage.");
  if (subscription.status !== "active") throw badInput(`The collection is ${subscription.status}, and must be active.`);
  if (units < 1) throw badInput("units must be above zero.");
  const { totalUnits, unbilledUnits } = subscription;
  return subscriptions.update(subscription, { totalUnits: totalUnits + units, unbilledUnits: unbilledUnits + units });
}
