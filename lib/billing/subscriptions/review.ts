import { and, eq, inArray, ne } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { type Plan, plans } from "@/db/schema/plans";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { DAY, fromNow } from "@/lib/base/clock";
import { invalidField } from "@/lib/base/errors";
import { idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import type { PlanFrequency } from "@/lib/base/types/plans";
import { checkTrial, trialField, wholeNumber } from "@/lib/billing/plans/input";
import { PLAN_DAYS, subscriptionSentence } from "@/lib/billing/plans/terms";
import { contactFields, requireContact } from "@/lib/parties/customers/contact";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { requireOffered } from "@/lib/parties/stitch/offers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { type ShopColumns, shopColumnsOf, shopFields } from "@/lib/platform/shop/input";
import { SUBSCRIPTION_SCOPE } from "@/lib/providers/stitch/subscriptions";
import { LIVE_STATUSES } from "./rules";

export const subscriptionSchema = contactFields.extend({
  idempotencyKey,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  planId: z.string("Choose a plan.").min(1, "Choose a plan.").max(40),
  reference: line("a reference", REFERENCE_LENGTH),
  collectionDay: optional(wholeNumber("Choose a collection day.", Number.MAX_SAFE_INTEGER)),
  expiresInDays: z.enum(["1", "7", "30"], "Choose when the link expires.").default("7"),
  trial: trialField,
  ...shopFields.shape,
});

export const REFERENCE_TAKEN = "Another subscription has this reference.";

const DAY_RULES: Record<PlanFrequency, string> = {
  daily: "A daily plan has no collection day.",
  weekly: "Choose a day of the week, from Monday (1) to Sunday (7).",
  monthly: "Choose a day of the month from 1 to 30, or the last day (99).",
  yearly: "Choose a day of the year, from 1 January (1) to 31 December (365).",
};

/** The plan and the terms that a form comes to, or the reason why it cannot be sent. */
export async function resolveSubscription(
  tx: Executor,
  ctx: Context,
  input: z.output<typeof subscriptionSchema>,
): Promise<{
  plan: Plan;
  connection: Connection;
  terms: Pick<Subscription, "collectionDay" | "trial" | "expiresAt">;
  shop: ShopColumns;
}> {
  const plan = await findOwned(tx, plans, ctx, input.planId, "plan");
  if (plan.status === "queued")
    throw invalidField("planId", "Stitch has not accepted this plan yet. Try again once it is active.");
  if (plan.status === "failed") throw invalidField("planId", "Stitch refused this plan. Choose another.");
  const connection = await chooseConnection(tx, ctx, plan.connectionId, SUBSCRIPTION_SCOPE);
  if (plan.model === "usage") requireOffered(connection, "subscription_usage", "planId");
  if (input.trial) requireOffered(connection, "subscription_trial", "trial");

  const collectionDay = input.collectionDay ?? null;
  const allowed = collectionDay === null ? plan.frequency === "daily" : collectionDay in PLAN_DAYS[plan.frequency];
  if (!allowed) throw invalidField("collectionDay", DAY_RULES[plan.frequency]);
  checkTrial(input.trial, plan);
  const expiresAt = fromNow(Number(input.expiresInDays) * DAY);
  return {
    plan,
    connection,
    terms: { collectionDay, trial: input.trial ?? plan.trial, expiresAt },
    shop: shopColumnsOf(ctx, input),
  };
}

export interface SubscriptionReview {
  sentence: string;
  customerName: string;
  planName: string;
  reference: string;
  /** How many subscriptions to this plan the customer has already. */
  others: number;
}

export async function reviewSubscription(ctx: Context, raw: unknown): Promise<SubscriptionReview> {
  authorize(ctx, "subscriptions.write");
  const input = parseInput(subscriptionSchema, raw);
  await refuseUsedKey(ctx, input);
  const customer = await usableCustomer(db(), ctx, input.customerId);
  requireContact(customer, input);
  const { plan, terms } = await resolveSubscription(db(), ctx, input);

  const { connectionId, reference, status, customerId, planId } = subscriptions;
  const taken = and(eq(connectionId, plan.connectionId), eq(reference, input.reference), ne(status, "failed"));
  if ((await db().$count(subscriptions, taken)) > 0) throw invalidField("reference", REFERENCE_TAKEN);
  return {
    sentence: subscriptionSentence(plan, terms),
    customerName: customer.name,
    planName: plan.name,
    reference: input.reference,
    others: await db().$count(
      subscriptions,
      and(eq(customerId, customer.id), eq(planId, plan.id), inArray(status, LIVE_STATUSES)),
    ),
  };
}
