import { Hono } from "hono";
import { html } from "hono/html";
import { toRand } from "../../money";
import { facts, finished, type Html, notice, page } from "../../page";
import { clients, nodeId } from "../books";
import { describeSchedule } from "../mandates/terms";
import { refuseRedirect, sendBack } from "../redirects";
import { activate, advanceSubscriptions } from "./billing";
import { type Subscription, subscriptions, type Trial } from "./books";

/** The page on which a customer approves a subscription. One that fails stays pending, and can be tried again. */
export const subscriptionRoutes = new Hono().on(["GET", "POST"], "/:uuid{[0-9a-f-]{36}}", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  advanceSubscriptions();
  const subscription = subscriptions.get(nodeId("subscriptioncollection", c.req.param("uuid")));
  const client = subscription && clients.get(subscription.clientId);
  if (!subscription || !client) {
    return c.html(notice("Subscription not found", "No subscription has this address."), 404);
  }

  const refusal = refuseRedirect(c, client);
  if (refusal) return refusal;
  if (!form && subscription.status === "pending") return c.html(approvalPage(subscription, client.name));
  if (!form) return c.html(finished("Nothing to approve", `This subscription is ${subscription.status}.`));

  if (subscription.status === "pending" && form.choice === "grant") activate(subscription);
  return sendBack(c, {
    id: subscription.id,
    status: subscription.status === "active" ? "complete" : form.choice === "close" ? "closed" : "failed",
    contractReference: subscription.contractReference,
  });
});

function describeTrial({ value, period, periodValue }: Trial): string {
  return `${value ? `${toRand(value)} off` : "Free"} for ${periodValue} ${periodValue === 1 ? period.slice(0, -1) : period}`;
}

function describeDays({ plan: { frequency }, collectionDay = 1 }: Subscription): string {
  if (frequency === "daily") return "Daily";
  return frequency === "yearly" ? `Yearly, on day ${collectionDay}` : describeSchedule(frequency, collectionDay);
}

function approvalPage(subscription: Subscription, merchant: string): Html {
  const { plan, trial } = subscription;
  return page(
    "Approve a subscription",
    html`<section>
        <h1>${plan.planName}</h1>
        <p>${merchant} asks to collect from a test card until the subscription is cancelled.</p>
        ${facts([
          ["Subscriber", subscription.payer.fullName],
          ["Contract", subscription.contractReference],
          [plan.billingModel === "usage" ? "Each unit" : "Amount", toRand(plan.amount)],
          ["Collected", describeDays(subscription)],
          ["Trial", trial && describeTrial(trial)],
        ])}
        <form method="post">
          <button class="primary" name="choice" value="grant">Approve</button>
          <button name="choice" value="close">Close</button>
        </form>
      </section>
      <section>
        <h2>Or make it go wrong</h2>
        <p>The subscription stays open for another try.</p>
        <form method="post"><button name="choice" value="fail">The bank declines</button></form>
      </section>`,
  );
}
