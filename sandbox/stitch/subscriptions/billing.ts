import { addMonths, dayOf, partsOf, startOfDay } from "../../calendar";
import { DAY, now } from "../../clock";
import { nodeId } from "../books";
import { type Transaction, transactions } from "../consents";
import { announceTransaction } from "../mandates/announce";
import { type Subscription, subscriptions, type Trial } from "./books";
import { moveSubscription } from "./collections";

/** The customer approves. Assumed: that the trial starts now, and that nothing is collected today. */
export function activate(subscription: Subscription): void {
  const { trial } = subscription;
  subscriptions.update(subscription, {
    trialEnds: trial && trialEnd(trial, startOfDay(now())),
    nextCollection: collectionAfter(subscription, now()),
  });
  moveSubscription(subscription, "active");
}

function trialEnd({ period, periodValue }: Trial, start: number): number {
  return period === "months" ? addMonths(start, periodValue) : start + periodValue * (period === "weeks" ? 7 : 1) * DAY;
}

function collectionAfter(subscription: Subscription, time: number): number {
  let next = startOfDay(time) + DAY;
  while (!fallsOn(subscription, next)) next += DAY;
  return next;
}

function fallsOn({ plan, collectionDay = 1 }: Subscription, time: number): boolean {
  const { weekday, day, daysInMonth } = partsOf(time);
  if (plan.frequency === "weekly") return weekday === collectionDay;
  if (plan.frequency === "monthly") return day === Math.min(collectionDay, daysInMonth);
  // Day 365 is always 31 December, so days are counted in a year that is not a leap year.
  return plan.frequency === "daily" || dayOf(time).slice(5) === dayOf(Date.UTC(2001, 0, collectionDay)).slice(5);
}

/** Bills one period, dated `time`. Where nothing is owed, there is no transaction. */
export function collect(subscription: Subscription, time: number, failWith?: string): Transaction | null {
  const { plan, trial, trialEnds = 0 } = subscription;
  const units = plan.billingModel === "usage" ? subscription.unbilledUnits : undefined;
  const price = plan.amount * (units ?? 1);
  const amount = trial && time < trialEnds ? price - (trial.value ?? price) : price;
  subscriptions.update(subscription, { unbilledUnits: 0 });
  if (amount <= 0) return null;

  const transaction = transactions.put({
    id: nodeId("subscriptiontransaction"),
    clientId: subscription.clientId,
    method: "card",
    subscriptionId: subscription.id,
    nonce: crypto.randomUUID(),
    reference: subscription.contractReference,
    amount,
    units,
    status: "pending",
    statusReason: "authorizationNotFinalised",
    outcome: { at: time, reason: failWith },
    created: time,
    since: time,
  });
  announceTransaction(transaction);
  return transaction;
}

/** Expires what nobody approved, and collects each period that has passed. */
export function advanceSubscriptions(): void {
  for (const subscription of subscriptions.all()) {
    if (subscription.status === "pending" && subscription.deadline <= now()) moveSubscription(subscription, "expired");
    while (subscription.nextCollection && subscription.nextCollection <= now()) {
      collect(subscription, subscription.nextCollection);
      subscriptions.update(subscription, {
        nextCollection: collectionAfter(subscription, subscription.nextCollection),
      });
    }
  }
}
