import { type Caller, mutation } from "../tokens";
import type { Subscription } from "./books";
import {
  cancelAllOf,
  cancelSubscription,
  createSubscription,
  ownSubscription,
  reportUsage,
  type SubscriptionInput,
} from "./collections";
import { createPlan, type PlanInput } from "./plans";
import { planNode, subscriptionNode } from "./views";

export const PLANS = "subscription:plan";
export const COLLECTIONS = "subscription:collection";

export function subscriptionMutations(caller: Caller): object {
  const { client } = caller;
  const payload = (subscription: Subscription) => ({ subscriptionCollection: subscriptionNode(subscription) });
  return {
    subscriptionPlanCreate: mutation(caller, PLANS, (input: PlanInput) => ({
      subscriptionPlan: planNode(createPlan(client, input)),
    })),
    subscriptionCollectionCreate: mutation(caller, COLLECTIONS, (input: SubscriptionInput) =>
      payload(createSubscription(client, input)),
    ),
    subscriptionCollectionCancel: mutation(caller, COLLECTIONS, ({ id }: { id: string }) =>
      payload(cancelSubscription(ownSubscription(client, id))),
    ),
    subscriptionCollectionCancelAll: mutation(caller, COLLECTIONS, ({ payerId }: { payerId: string }) => ({
      subscriptionCollections: cancelAllOf(client, payerId).map(subscriptionNode),
    })),
    subscriptionUsageMetricCreate: mutation(caller, COLLECTIONS, ({ id, units }: { id: string; units: number }) =>
      payload(reportUsage(ownSubscription(client, id), units)),
    ),
  };
}
