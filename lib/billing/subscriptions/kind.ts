import type { Transaction } from "@/db/client";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { now } from "@/lib/base/clock";
import { hasEnded } from "@/lib/base/types/agreements";
import type { SubscriptionFacts } from "@/lib/base/types/subscriptions";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import type { AgreementKind } from "@/lib/engine/agreements/kind";
import { closeInstruction } from "@/lib/engine/outbox/close";
import { instruct } from "@/lib/engine/outbox/instruct";
import { resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { loadRow, updateRow } from "@/lib/platform/rows";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { lookUpSubscription } from "@/lib/providers/stitch/subscriptions";
import { listCollected, paymentListOf } from "@/lib/providers/stitch/subscriptions-payments";
import { trialEnd } from "./dates";
import { takeListed } from "./payments";
import { MADE_BEFORE, NOT_OFFERED } from "./rules";
import { markChecked, markUnchecked } from "./unchecked";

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
  if (row.statusReason === MADE_BEFORE) {
    const detail = `${row.statusDetail} Paydesk cannot look it up. If the customer approved it, Stitch is billing them: look for it in Stitch's dashboard, and have it cancelled there before you subscribe them again.`;
    return { summary: "Subscription cannot be followed", detail, alarm: true };
  }
  if (row.statusReason === NOT_OFFERED)
    return {
      summary: "Subscription was not set up",
      detail: `${row.statusDetail} Nothing will be collected.`,
      alarm: true,
    };
  const detail = `Stitch said: “${row.statusDetail}” Nothing will be collected. Put that right, and subscribe the customer again.`;
  return { summary: "Subscription was refused by Stitch", detail, alarm: true };
}

async function learn(
  tx: Transaction,
  before: Subscription,
  { payments: listed, lookedUp, ...facts }: SubscriptionFacts,
): Promise<Subscription> {
  const row = lookedUp ? await markChecked(tx, before) : before;
  const taken = await takeListed(tx, row, listed);
  const newest = listed.reduce(
    (latest, { createdAt }) => (createdAt && (!latest || createdAt > latest) ? createdAt : latest),
    row.paymentsReadTo,
  );
  // The total only grows, so a smaller one is from before a report that has since been answered.
  const stale = facts.totalUnits !== null && facts.totalUnits < (row.totalUnits ?? 0);
  const next = {
    ...facts,
    trialEndsAt: facts.trialEndsAt ?? row.trialEndsAt,
    ...(stale && { totalUnits: row.totalUnits, unbilledUnits: row.unbilledUnits }),
    paymentsReadTo: newest,
  };
  const same = Object.entries(next).every(
    ([key, value]) => value?.valueOf() === row[key as keyof typeof next]?.valueOf(),
  );
  if (same && taken === 0) return row;
  await updateRow(tx, subscriptions, row.id, next);
  return { ...row, ...next };
}

export async function setCancelling(tx: Transaction, id: string, cancellingAt: Date | null): Promise<void> {
  await updateRow(tx, subscriptions, id, { cancellingAt });
}

/** An approved replacement cancels the subscription before it, or itself if that one has been cancelled meanwhile. */
async function takeOver(tx: Transaction, row: Subscription, replacesId: string): Promise<void> {
  const old = await loadRow(tx, subscriptions, replacesId, "subscription", "no key update");
  const [ending, detail] =
    old.cancellingAt || hasEnded(old.status)
      ? [row, `It was to replace ${old.id}, which has been cancelled since.`]
      : [old, `It was replaced by ${row.id}.`];
  await setCancelling(tx, ending.id, now());
  await instruct(tx, ending, "subscription.cancel");
  const summary = "Asked to cancel the subscription";
  await recordOnAgreement(tx, ending, PAYDESK, { type: "cancel_requested", summary, detail });
}

async function changed(tx: Transaction, row: Subscription, before: Subscription): Promise<void> {
  if (row.replacesId && row.activeAt && !before.activeAt && !row.cancellingAt) await takeOver(tx, row, row.replacesId);
  // A first payment, or a report that was taken, does not say when the approval was.
  if (row.status === "active" && row.trial && !row.trialEndsAt && !row.uncheckedSince) {
    const trialEndsAt = trialEnd(row.trial, new Date(Math.min(row.statusAt.getTime(), row.expiresAt.getTime())));
    await updateRow(tx, subscriptions, row.id, { trialEndsAt });
  }
  if (hasEnded(row.status)) await markChecked(tx, row);
  if (row.status === "cancelled") {
    await closeInstruction(tx, { subjectId: row.id, kind: "subscription.cancel" }, "done");
    await resolveAttention(tx, row.id, ["conflict"]);
  }
  if (row.cancellingAt === null) return;
  // A cancellation that was asked for while the creation was in flight can be sent now.
  if (!hasEnded(row.status)) await instruct(tx, row, "subscription.cancel");
  else await setCancelling(tx, row.id, null);
}

export const SUBSCRIPTION_KIND: AgreementKind<Subscription, SubscriptionFacts, StitchClient> = {
  noun: "subscription",
  table: subscriptions,
  order: [["queued"], ["pending"], ["failed", "expired"], ["active"], ["cancelled"]],
  async fetch(client, row) {
    const seen = await lookUpSubscription(client, row);
    if (!seen?.facts) return seen;
    const listed = paymentListOf(client) === "own" && seen.status !== "pending" && seen.status !== "expired";
    const payments = listed ? await listCollected(client, seen.providerId, row.paymentsReadTo) : [];
    return { ...seen, facts: { ...seen.facts, payments, lookedUp: true } };
  },
  unanswered: (tx, row) => markUnchecked(tx, SUBSCRIPTION_KIND, row),
  tell,
  learn,
  changed,
  isWaiting: (row) => row.status === "active" && row.nextCollectionAt !== null && row.nextCollectionAt <= now(),
};
