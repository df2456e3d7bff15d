import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import type { AgreementKind } from "@/lib/agreements/kind";
import { hasEnded } from "@/lib/agreements/types";
import { resolveAttention } from "@/lib/attention/items";
import { now } from "@/lib/clock";
import { closeInstruction } from "@/lib/instructions/close";
import { instruct } from "@/lib/instructions/instruct";
import { lookUpSubscription } from "@/lib/providers/stitch/subscriptions";
import { listCollected } from "@/lib/providers/stitch/subscriptions-payments";
import { takeListed } from "./payments";
import type { SubscriptionFacts } from "./types";

function tell(row: Subscription): ReturnType<AgreementKind["tell"]> {
  if (row.status === "queued") return { summary: "Subscription was created" };
  if (row.status === "pending") return { summary: "Subscription is waiting for the customer" };
  if (row.status === "active") return { summary: "Subscription was approved" };
  if (row.status === "cancelled") return { summary: "Subscription was cancelled" };
  if (row.status === "expired")
    return {
      summary: "Subscription expired",
      detail: "The customer did not approve it in time. Subscribe them again if they still want it.",
    };
  const detail = `Stitch said: “${row.statusDetail}” Nothing will be collected. Put that right, and subscribe the customer again.`;
  return { summary: "Subscription was refused by Stitch", detail, alarm: true };
}

async function learn(
  tx: Transaction,
  row: Subscription,
  { payments: listed, ...facts }: SubscriptionFacts,
): Promise<Subscription> {
  const taken = await takeListed(tx, row, listed);
  const newest = listed.reduce(
    (latest, { createdAt }) => (createdAt && (!latest || createdAt > latest) ? createdAt : latest),
    row.paymentsReadTo,
  );
  // The total only grows, so a smaller one is from before a report that has since been answered.
  const stale = (facts.totalUnits ?? 0) < (row.totalUnits ?? 0);
  const next = {
    ...facts,
    ...(stale && { totalUnits: row.totalUnits, unbilledUnits: row.unbilledUnits }),
    paymentsReadTo: newest,
  };
  const same = Object.entries(next).every(
    ([key, value]) => value?.valueOf() === row[key as keyof typeof next]?.valueOf(),
  );
  if (same && taken === 0) return row;
  await tx.update(subscriptions).set(next).where(eq(subscriptions.id, row.id));
  return { ...row, ...next };
}

export async function setCancelling(tx: Transaction, id: string, cancellingAt: Date | null): Promise<void> {
  await tx.update(subscriptions).set({ cancellingAt }).where(eq(subscriptions.id, id));
}

async function changed(tx: Transaction, row: Subscription): Promise<void> {
  if (row.status === "cancelled") {
    await closeInstruction(tx, { subjectId: row.id, kind: "subscription.cancel" }, "done");
    await resolveAttention(tx, row.id, ["conflict"]);
  }
  if (row.cancellingAt === null) return;
  // A cancellation that was asked for while the creation was in flight can be sent now.
  if (!hasEnded(row.status)) await instruct(tx, row, "subscription.cancel");
  else await setCancelling(tx, row.id, null);
}

export const SUBSCRIPTION_KIND: AgreementKind<Subscription, SubscriptionFacts> = {
  noun: "subscription",
  table: subscriptions,
  order: [["queued"], ["pending"], ["failed", "expired"], ["active"], ["cancelled"]],
  async fetch(client, row) {
    const seen = await lookUpSubscription(client, row);
    if (!seen?.facts || seen.status === "pending" || seen.status === "expired") return seen;
    return {
      ...seen,
      facts: { ...seen.facts, payments: await listCollected(client, seen.providerId, row.paymentsReadTo) },
    };
  },
  tell,
  learn,
  changed,
  isWaiting: (row) => row.status === "active" && row.nextCollectionAt !== null && row.nextCollectionAt <= now(),
};
