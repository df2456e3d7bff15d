import { and, eq, inArray, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { subscriptions } from "@/db/schema/subscriptions";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { linkTokenOf } from "@/lib/links/token";
import { settings } from "@/lib/settings";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { type UsageDoubt, usageDoubtOf } from "@/lib/subscriptions/usage/list";
import { type SubscriptionRow, selectSubscriptions } from "./list";
import { LIVE_STATUSES } from "./rules";

export interface SubscriptionDetail extends Surroundings {
  subscription: SubscriptionRow;
  /** What to send the customer. */
  url: string;
  doubt: UsageDoubt | null;
  /** How many of the customer's subscriptions could be cancelled, this one included. */
  cancellable: number;
}

export function subscribeUrl(subscription: SubscriptionRow): string {
  return `${settings().PAYDESK_URL}/subscribe/${linkTokenOf(subscription)}`;
}

export async function readSubscription(ctx: Context, id: string): Promise<SubscriptionRow> {
  authorize(ctx, "subscriptions.read");
  return found(await selectSubscriptions().where(ownedRow(subscriptions, ctx, id)), "subscription");
}

export async function getSubscription(ctx: Context, id: string): Promise<SubscriptionDetail> {
  const subscription = await readSubscription(ctx, id);
  const { customerId, status, cancellingAt } = subscriptions;
  const [surroundings, doubt, cancellable] = await Promise.all([
    surroundingsOf(ctx, id),
    usageDoubtOf(subscription),
    db().$count(
      subscriptions,
      and(eq(customerId, subscription.customerId), inArray(status, LIVE_STATUSES), isNull(cancellingAt)),
    ),
  ]);
  return {
    ...surroundings,
    subscription,
    doubt,
    cancellable,
    url: subscribeUrl(subscription),
  };
}
