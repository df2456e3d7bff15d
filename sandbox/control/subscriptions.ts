import { z } from "zod";
import { DAY, now } from "../clock";
import { Refusal } from "../stitch/refusal";
import { TRANSACTION_REASONS } from "../stitch/schema";
import { collect } from "../stitch/subscriptions/billing";
import { subscriptions } from "../stitch/subscriptions/books";
import { cancelSubscription } from "../stitch/subscriptions/collections";
import { command, latestMatch, matchInput } from "./command";

const subscriptionInput = matchInput.extend({
  action: z.enum(["collect", "cancel"]),
  failWith: z.enum(TRANSACTION_REASONS).nullish(),
  daysAgo: z.number().min(0).max(3650).default(0),
});

/** An extra collection, which leaves the schedule as it is; or the customer's own cancellation. */
export const subscriptionCommand = command(subscriptionInput, ({ action, failWith, daysAgo, ...match }) => {
  const subscription = latestMatch("subscription", subscriptions.all(), match, (row) => [row.contractReference]);
  const { id, status } = subscription;
  if (action === "cancel") return { id, status: cancelSubscription(subscription).status };
  if (status !== "active") throw new Refusal("CONFLICT", `The subscription is ${status}, so nothing can be collected.`);
  return { id, status, transactionId: collect(subscription, now() - daysAgo * DAY, failWith ?? undefined)?.id ?? null };
});
