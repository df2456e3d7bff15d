import { z } from "zod";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import { AGREEMENT_STATUSES, hasEnded } from "@/lib/base/types/agreements";
import { cancelSubscription } from "@/lib/billing/subscriptions/cancel";
import { createSubscription } from "@/lib/billing/subscriptions/create";
import { readSubscription } from "@/lib/billing/subscriptions/get";
import { listSubscriptions } from "@/lib/billing/subscriptions/list";
import type { Context } from "@/lib/platform/access/context";
import { listQuery, pageOf, toPage } from "../lists";
import { trialForm, trialInput } from "../objects/plan";
import { contactInput, customerFilter } from "../objects/recurring";
import { shopInput } from "../objects/shop";
import { presentSubscription, subscriptionObject } from "../objects/subscription";
import { operation, type Section } from "../operation";
import { idInput, textInput } from "../shapes";
import { planOperations } from "./subscriptions-plans";
import { usageOperations } from "./subscriptions-usage";

async function read(ctx: Context, { id }: { id: string }): Promise<z.input<typeof subscriptionObject>> {
  return presentSubscription(await readSubscription(ctx, id));
}

export const subscriptionsApi: Section = {
  name: "Subscriptions",
  description: "A plan is a price. A subscription puts a customer on a plan, and Stitch then collects it on schedule.",
  operations: [
    ...planOperations,
    operation({
      name: "listSubscriptions",
      method: "GET",
      path: "/subscriptions",
      summary: "List subscriptions",
      scope: "subscriptions:read",
      query: listQuery.extend({
        status: z.enum(AGREEMENT_STATUSES).optional(),
        customerId: customerFilter,
        planId: idInput("pln").optional().describe("Only those to this plan."),
      }),
      answer: pageOf(subscriptionObject),
      run: async (ctx, { query }) =>
        toPage(
          await listSubscriptions(ctx, { ...query, customer: query.customerId, plan: query.planId }),
          presentSubscription,
        ),
    }),
    operation({
      name: "createSubscription",
      method: "POST",
      path: "/subscriptions",
      summary: "Subscribe a customer to a plan",
      description: "Send the customer to the answer's `url`. Nothing is collected until they approve it there.",
      scope: "subscriptions:write",
      body: z
        .strictObject({
          customerId: idInput("cus"),
          planId: idInput("pln"),
          reference: textInput(REFERENCE_LENGTH)
            .describe("Your name for it. No two subscriptions on a connection share one.")
            .meta({ example: "BOX-1042" }),
          collectionDay: z
            .int("Give a whole number.")
            .optional()
            .describe(
              "Required unless the plan is daily. Weekly: 1 (Monday) to 7. Monthly: 1 to 30, or 99 for the last day. Yearly: 1 to 365.",
            )
            .meta({ example: 25 }),
          expiresInDays: z.literal([1, 7, 30]).default(7).describe("How long the customer has to approve it."),
          trial: trialInput.optional().describe("In place of the plan's."),
          ...contactInput,
          ...shopInput,
        })
        .meta({
          example: {
            customerId: "cus_0123456789abcdefghjk",
            planId: "pln_0123456789abcdefghjk",
            reference: "BOX-1042",
            collectionDay: 25,
          },
        }),
      movesMoney: true,
      creates: "/subscriptions",
      answer: subscriptionObject,
      async run(ctx, { body, idempotencyKey }) {
        const form = {
          ...body,
          expiresInDays: String(body.expiresInDays),
          trial: trialForm(body.trial),
          idempotencyKey,
        };
        return read(ctx, await createSubscription(ctx, form));
      },
    }),
    operation({
      name: "getSubscription",
      method: "GET",
      path: "/subscriptions/{id}",
      summary: "Get a subscription",
      description: "`GET /payments?subscriptionId=` lists what it has collected.",
      scope: "subscriptions:read",
      answer: subscriptionObject,
      run: read,
    }),
    operation({
      name: "cancelSubscription",
      method: "POST",
      path: "/subscriptions/{id}/cancel",
      summary: "Cancel a subscription",
      description:
        "One that Stitch does not have yet is `cancelled` at once. Any other has `cancelling` set until Stitch answers.",
      scope: "subscriptions:write",
      answer: subscriptionObject,
      async run(ctx, { id, resumed }) {
        // It may have expired or failed since the first request asked, and would now be refused.
        const over = resumed && hasEnded((await readSubscription(ctx, id)).status);
        if (!over) await cancelSubscription(ctx, id);
        return read(ctx, { id });
      },
    }),
    ...usageOperations,
  ],
};
