import type { Transaction } from "@/db/client";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { pollAgreementSoon } from "@/lib/agreements/schedule";
import type { RawEvent } from "@/lib/providers/stitch/envelope";
import { collectedIn } from "@/lib/providers/stitch/subscriptions-payments";
import { lockByProviderId } from "@/lib/status/match";
import type { AppliedWebhook } from "@/lib/wiring/feature";
import { SUBSCRIPTION_KIND } from "./kind";
import { takeCollected } from "./payments";

/** Stitch's guide names no webhook for a subscription's status, so only its payments come this way. */
export async function applyPaymentEvent(
  tx: Transaction,
  connectionId: string,
  event: RawEvent,
): Promise<AppliedWebhook | null> {
  const payment = collectedIn(event);
  if (!payment) return null;
  const type = `payment.${payment.seen.status}`;
  const providerId = payment.subscriptionId;
  const subscription = await lockByProviderId<Subscription>(tx, subscriptions, connectionId, {
    providerId,
    nonce: null,
  });
  // Filed under the subscription's id, it is applied as soon as a row learns that id.
  if (!subscription) return { type, providerId, observed: null };

  const observed = await takeCollected(tx, subscription, payment, { source: "webhook", connectionId });
  // The next collection day has moved on, and this may be the first word of an approval.
  if (observed.outcome === "applied") await pollAgreementSoon(tx, SUBSCRIPTION_KIND, subscription.id);
  return { type, providerId: payment.seen.providerId, observed };
}
