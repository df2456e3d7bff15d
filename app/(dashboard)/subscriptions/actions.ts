"use server";

import { act, ask } from "@/app/_server/act";
import type { Choices } from "@/lib/lists/choices";
import { createPlan } from "@/lib/plans/create";
import { type PlanChoice, searchPlans } from "@/lib/plans/list";
import type { Result } from "@/lib/result";
import { cancelCustomerSubscriptions, cancelSubscription } from "@/lib/subscriptions/cancel";
import { createSubscription } from "@/lib/subscriptions/create";
import { checkSubscription } from "@/lib/subscriptions/poll";
import { reviewSubscription, type SubscriptionReview } from "@/lib/subscriptions/review";
import { reportUsage, reviewUsage, type UsageReview } from "@/lib/subscriptions/usage/report";
import { settleUsage } from "@/lib/subscriptions/usage/settle";

export async function createPlanAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createPlan, input);
}

export async function searchPlansAction(q: string): Promise<Result<Choices<PlanChoice>>> {
  return ask(searchPlans, q);
}

export async function reviewSubscriptionAction(input: unknown): Promise<Result<SubscriptionReview>> {
  return ask(reviewSubscription, input);
}

export async function createSubscriptionAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createSubscription, input);
}

export async function checkSubscriptionAction(id: string): Promise<Result<void>> {
  return act(checkSubscription, id);
}

export async function cancelSubscriptionAction(id: string): Promise<Result<void>> {
  return act(cancelSubscription, id);
}

export async function cancelCustomerSubscriptionsAction(customerId: string): Promise<Result<void>> {
  return act(cancelCustomerSubscriptions, customerId);
}

export async function reviewUsageAction(input: unknown): Promise<Result<UsageReview>> {
  return ask(reviewUsage, input);
}

export async function reportUsageAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(reportUsage, input);
}

export async function confirmUsageAction(id: string): Promise<Result<void>> {
  return act(settleUsage, { id, arrived: true });
}

export async function dropUsageAction(id: string): Promise<Result<void>> {
  return act(settleUsage, { id, arrived: false });
}
