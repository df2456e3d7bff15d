import { iso } from "../../clock";
import { config } from "../../config";
import { toMoney } from "../../money";
import { uuidOf } from "../books";
import { transactions } from "../consents";
import { transactionNode } from "../mandates/transaction-views";
import { connection, type ListArguments } from "../paging";
import { capitalised, type View } from "../views";
import type { Plan, Subscription, Trial } from "./books";

function trialParts(trial: Trial | undefined): View | undefined {
  return trial && { ...trial, value: trial.value && toMoney(trial.value) };
}

export function planNode(plan: Plan): View {
  return { ...plan, __typename: "SubscriptionPlan", amount: toMoney(plan.amount), trial: trialParts(plan.trial) };
}

export function subscriptionNode(subscription: Subscription): View {
  const { id, plan, status, trialEnds, nextCollection, totalUnits, unbilledUnits } = subscription;
  return {
    __typename: "SubscriptionCollection",
    id,
    url: `${config.url}/connect/subscription/${uuidOf(id)}`,
    nonce: subscription.nonce,
    contractReference: subscription.contractReference,
    status: { __typename: `SubscriptionCollection${capitalised(status)}`, date: iso(subscription.since) },
    subscriptionPlan: planNode(plan),
    payerInformation: subscription.payer,
    expireAt: iso(subscription.expireAt),
    collectionDay: subscription.collectionDay,
    trial: trialParts(subscription.trial),
    trialEndsAt: trialEnds && iso(trialEnds),
    nextCollectionDate: nextCollection && iso(nextCollection),
    usage: plan.billingModel === "usage" ? { totalUnits, unbilledUnits } : null,
    transactions: (args: ListArguments) => {
      const own = transactions.all().filter((row) => row.subscriptionId === id);
      return connection(own.toSorted((a, b) => a.created - b.created).map(transactionNode), args);
    },
  };
}
