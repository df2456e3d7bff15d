import { z } from "zod";
import type { UsageReport } from "@/db/schema/subscriptions";
import { AGREEMENT_STATUSES } from "@/lib/base/types/agreements";
import { PLAN_FREQUENCIES, PLAN_MODELS } from "@/lib/base/types/plans";
import { USAGE_STATUSES } from "@/lib/base/types/subscriptions";
import { subscribeUrl } from "@/lib/billing/subscriptions/get";
import type { SubscriptionRow } from "@/lib/billing/subscriptions/list";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";
import { presentTrial, trialObject } from "./plan";
import { timeOrNull } from "./recurring";
import { shopObject } from "./shop";

export const subscriptionObject = z
  .object({
    ...objectFields("subscription"),
    status: z
      .enum(AGREEMENT_STATUSES)
      .describe(
        "`queued`: Stitch does not have it yet. `pending`: it waits for the customer. `active`: Stitch collects it.",
      ),
    statusReason: z.string().nullable().describe("Stitch's code for why it has this status."),
    statusDetail: z.string().nullable().describe("Stitch's own words, where it gave any."),
    url: z.string().describe("The page at which the customer approves it."),
    customerId: z.string(),
    planId: z.string(),
    connectionId: z.string(),
    replacesId: z
      .string()
      .nullable()
      .describe(
        "The subscription that is cancelled once this one is approved, as when a customer changes their card or account.",
      ),
    reference: z.string(),
    model: z.enum(PLAN_MODELS).describe("Its plan's."),
    amount: amountObject.describe("Its plan's: each payment, or the price of one unit."),
    frequency: z.enum(PLAN_FREQUENCIES).describe("Its plan's."),
    collectionDay: z.int().nullable(),
    trial: trialObject.nullable().describe("Its own, or else its plan's."),
    trialEndsAt: instant.nullable().describe("As Stitch says, or else counted from the day of approval."),
    nextCollectionAt: instant
      .nullable()
      .describe("As Stitch says, or else the next day that the terms name, after any free trial."),
    unbilledUnits: z
      .int()
      .nullable()
      .describe("The usage that the next payment covers, as Stitch last said. Null where it does not say."),
    expiresAt: instant.describe("The customer must approve it before this."),
    activeAt: instant.nullable(),
    unconfirmed: z
      .boolean()
      .describe("Stitch does not show its status, so it may have been approved or cancelled there since."),
    cancelling: z.boolean().describe("Stitch has been asked to cancel it, and has not answered yet."),
    providerId: z.string().nullable(),
    ...shopObject,
  })
  .meta({ id: "Subscription" });

export function presentSubscription(row: SubscriptionRow): z.input<typeof subscriptionObject> {
  const { plan } = row;
  return toObject(subscriptionObject, {
    ...row,
    metadata: row.metadata ?? {},
    url: subscribeUrl(row),
    model: plan.model,
    amount: toAmount(plan.amount),
    frequency: plan.frequency,
    trial: presentTrial(row.trial),
    trialEndsAt: timeOrNull(row.trialEndsAt),
    nextCollectionAt: timeOrNull(row.nextCollectionAt),
    expiresAt: row.expiresAt.toISOString(),
    activeAt: timeOrNull(row.activeAt),
    unconfirmed: row.uncheckedSince !== null,
    cancelling: row.cancellingAt !== null,
  });
}

export const usageObject = z
  .object({
    ...objectFields("usage_report"),
    status: z
      .enum(USAGE_STATUSES)
      .describe(
        "`recorded`: Stitch has added it to the bill. `refused` and `dropped`: it is not billed. `free`: it was reported in a free trial, and is not billed. `unsure`: Stitch's answer was lost, and a person settles it under Needs attention; do not report it again.",
      ),
    subscriptionId: z.string(),
    units: z.int(),
    note: z.string().nullable(),
  })
  .meta({ id: "UsageReport" });

export function presentUsage(row: UsageReport): z.input<typeof usageObject> {
  return toObject(usageObject, row);
}
