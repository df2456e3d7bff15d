import { and, eq, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import type { Subscription } from "@/db/schema/subscriptions";
import { counted } from "@/lib/counts";
import { found } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { loadPlan } from "@/lib/plans/instructions";
import { recordOn } from "@/lib/status/change";
import { lockObserved } from "@/lib/status/match";
import { observe, reporter } from "@/lib/status/observe";
import { newMovement } from "@/lib/status/queue";
import type { Observed, Origin } from "@/lib/status/types";
import { nameMovement } from "@/lib/status/words";
import type { CollectedPayment } from "./types";

/**
 * Gives a payment that the provider collected a row unless it has one, and takes its status through the door.
 * The caller holds the subscription's lock, so a webhook and a poll cannot both make the row.
 */
export async function takeCollected(
  tx: Transaction,
  subscription: Subscription,
  payment: CollectedPayment,
  origin: Origin,
): Promise<Observed> {
  const unchanged = { subjectId: subscription.id, outcome: "unchanged" } as const;
  // A period with nothing to pay is not a payment.
  if (payment.amount <= 0) return unchanged;
  const { connectionId } = subscription;
  const seen = { ...payment.seen, nonce: null };
  if (await lockObserved(tx, connectionId, seen)) return (await observe(tx, origin, seen)) ?? unchanged;

  const plan = await loadPlan(tx, subscription.planId);
  const start = newMovement(newId("payment"), { ...subscription, id: connectionId });
  const inserted = await tx
    .insert(payments)
    .values({
      ...start,
      // A provider's clock may run ahead of ours.
      createdAt: payment.createdAt && payment.createdAt < start.createdAt ? payment.createdAt : start.createdAt,
      method: "subscription",
      subscriptionId: subscription.id,
      customerId: subscription.customerId,
      amount: payment.amount,
      reference: subscription.reference,
      payerReference: plan.name,
      description: payment.units ? `${plan.name}, ${counted(payment.units, "unit")}` : plan.name,
    })
    .returning();
  const row = found(inserted, "payment");
  const cause = { actor: reporter(origin.source), historic: row.createdAt };
  await recordOn(tx, row, cause, {
    type: "created",
    summary: `${nameMovement("payment", row)} fell due under a subscription`,
  });
  return (await observe(tx, origin, { ...seen, nonce: row.nonce })) ?? unchanged;
}

/** Takes in those of a poll's payments that are new. Each is polled by itself from then on. Returns how many. */
export async function takeListed(
  tx: Transaction,
  subscription: Subscription,
  listed: CollectedPayment[],
): Promise<number> {
  if (listed.length === 0) return 0;
  const { connectionId } = subscription;
  const ids = listed.map(({ seen }) => seen.providerId);
  const held = await tx
    .select({ providerId: payments.providerId })
    .from(payments)
    .where(and(eq(payments.connectionId, connectionId), inArray(payments.providerId, ids)));
  const known = new Set(held.map(({ providerId }) => providerId));
  const fresh = listed.filter(({ seen, amount }) => amount > 0 && !known.has(seen.providerId));
  for (const payment of fresh.toReversed())
    await takeCollected(tx, subscription, payment, { source: "poll", connectionId, askedWhile: "queued" });
  return fresh.length;
}
