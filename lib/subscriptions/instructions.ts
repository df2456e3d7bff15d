import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { agreementCreation, agreementEnding } from "@/lib/agreements/instructions";
import { found } from "@/lib/errors";
import { loadPlan } from "@/lib/plans/instructions";
import { sendCancellation, sendSubscription } from "@/lib/providers/stitch/subscriptions";
import { SUBSCRIPTION_KIND, setCancelling } from "./kind";

/** Stitch's id for something that an instruction is only ever written for once it has one. */
export function knownId(row: { id: string; providerId: string | null }): string {
  if (row.providerId === null) throw new Error(`${row.id} has no id at the provider.`);
  return row.providerId;
}

export const createSubscriptionInstruction = agreementCreation(SUBSCRIPTION_KIND, async ({ client, row }) => {
  const plan = await loadPlan(db(), row.planId);
  const payer = found(await db().select().from(customers).where(eq(customers.id, row.customerId)), "customer");
  return sendSubscription(client, { ...row, payer, planId: knownId(plan) });
});

const ending = agreementEnding(SUBSCRIPTION_KIND, "cancelled", ({ client, row }) =>
  sendCancellation(client, knownId(row)),
);

export const cancelSubscriptionInstruction: typeof ending = {
  ...ending,
  async refused(tx, row, error) {
    await setCancelling(tx, row.id, null);
    await ending.refused(tx, row, error);
  },
};
