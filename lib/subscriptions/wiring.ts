import { subscriptions } from "@/db/schema/subscriptions";
import { takeDue } from "@/lib/jobs/due";
import { createPlanInstruction } from "@/lib/plans/instructions";
import { reportUsageInstruction } from "@/lib/subscriptions/usage/instruction";
import { USAGE_INSTRUCTION } from "@/lib/subscriptions/usage/queue";
import type { Feature } from "@/lib/wiring/feature";
import { cancelSubscriptionInstruction, createSubscriptionInstruction } from "./instructions";
import { pollSubscription } from "./poll";
import { applyPaymentEvent } from "./webhook";

export const subscriptionWiring: Feature = {
  instructions: {
    "plan.create": createPlanInstruction,
    "subscription.create": createSubscriptionInstruction,
    "subscription.cancel": cancelSubscriptionInstruction,
    [USAGE_INSTRUCTION]: reportUsageInstruction,
  },
  jobs: { poll_subscription: { run: pollSubscription, due: () => takeDue(subscriptions, "nextPollAt") } },
  webhook: applyPaymentEvent,
};
