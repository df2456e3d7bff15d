import { subscriptions } from "@/db/schema/subscriptions";
import { invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { newAgreement, queueAgreement } from "@/lib/engine/agreements/queue";
import { completeContact, lockCustomer } from "@/lib/parties/customers/contact";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { SUBSCRIPTION_KIND } from "./kind";
import { REFERENCE_TAKEN, resolveSubscription, subscriptionSchema } from "./review";

/** Subscribes a customer to a plan. Nothing is collected until they approve it by its link. */
export async function createSubscription(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "subscriptions.write");
  const input = parseInput(subscriptionSchema, raw);

  return createOnce(ctx, "subscription", input, async (tx, id) => {
    const customer = await lockCustomer(tx, ctx, input.customerId);
    await completeContact(tx, ctx, customer, input);
    const { plan, connection, terms, shop } = await resolveSubscription(tx, ctx, input);
    const [row] = await tx
      .insert(subscriptions)
      .values({
        ...newAgreement(id, connection),
        ...terms,
        ...shop,
        customerId: customer.id,
        planId: plan.id,
        reference: input.reference,
      })
      .onConflictDoNothing()
      .returning();
    if (!row) throw invalidField("reference", REFERENCE_TAKEN);
    await queueAgreement(tx, ctx, SUBSCRIPTION_KIND, row);
  });
}
