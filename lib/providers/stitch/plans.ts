import { z } from "zod";
import type { PlanObservation, Price, Trial } from "@/lib/plans/types";
import type { StitchClient } from "./client";
import { graphql } from "./graphql";
import { text } from "./text";
import { oldestOf, read, toMoneyInput } from "./transform";
import { execute } from "./transport";

// Stitch's reference has no plan operation: the names here are assumed.

const SCOPE = "subscription:plan";

const Create = graphql(`
  mutation CreatePlan($input: SubscriptionPlanCreateInput!) {
    subscriptionPlanCreate(input: $input) { subscriptionPlan { id nonce } }
  }
`);

const Find = graphql(`
  query FindPlan($nonce: String!) {
    client { subscriptionPlans(filter: { nonce: { eq: $nonce } }) { edges { node { id nonce } } } }
  }
`);

const planNode = z
  .object({ id: text.pipe(z.string().min(1).max(500)), nonce: text })
  .transform(({ id, nonce }) => ({ providerId: id, nonce }));

export function toTrialInput({
  discount,
  length,
  unit,
}: Trial): ReturnType<typeof graphql.scalar<"SubscriptionTrialInput">> {
  const period = { period: unit, periodValue: length };
  return discount === null
    ? { type: "free", ...period }
    : { type: "discounted", value: toMoneyInput(discount), ...period };
}

export async function sendPlan(
  client: StitchClient,
  plan: Price & { nonce: string; name: string; reference: string; trial: Trial | null },
): Promise<PlanObservation> {
  const result = await execute(client, SCOPE, Create, {
    input: {
      nonce: plan.nonce,
      planName: plan.name,
      planReference: plan.reference,
      amount: toMoneyInput(plan.amount),
      billingModel: plan.model,
      frequency: plan.frequency,
      trial: plan.trial ? toTrialInput(plan.trial) : undefined,
    },
  });
  return read(planNode, result.subscriptionPlanCreate?.subscriptionPlan, "plan");
}

export async function findPlan(client: StitchClient, nonce: string): Promise<PlanObservation | null> {
  const node = oldestOf((await execute(client, SCOPE, Find, { nonce })).client?.subscriptionPlans);
  return node && read(planNode, node, "plan");
}
