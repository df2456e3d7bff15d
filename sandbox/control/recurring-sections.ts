import { html } from "hono/html";
import { describeDay } from "../calendar";
import { now } from "../clock";
import type { Html } from "../page";
import { type Consent, consents } from "../stitch/consents";
import { TEST_CARDS } from "../stitch/mandates/cards";
import { METHOD_NAMES } from "../stitch/mandates/terms";
import { type Subscription, subscriptions } from "../stitch/subscriptions/books";
import { actionsFor, type ConsentAction } from "./consents";

const SHOWN = 20;
const FAILURES = ["insufficientFunds", "authorizationFailed", "restrictedCard", "downstreamProviderUnavailable"];

const LABELS: Record<ConsentAction, string> = {
  approve_amendment: "Approve amendment",
  reject_amendment: "Reject amendment",
  pause: "Pause",
  resume: "Resume",
  revoke: "Revoke",
};

function section<Row>(title: string, summary: string, rows: Row[], controls: (row: Row) => Html): Html {
  return html`<section>
    <h2>${title}</h2>
    <p>
      ${rows.length === 0 ? "None yet. Create one in Paydesk, and open its link." : summary}
      ${rows.length > SHOWN && `These are the latest ${SHOWN}.`}
    </p>
    ${rows.slice(-SHOWN).reverse().map(controls)}
  </section>`;
}

function item(command: string, id: string, heading: string, summary: string, fields: Html): Html {
  return html`<div class="item" role="group" aria-labelledby="${id}">
    <h3 id="${id}">${heading}</h3>
    <p>${summary}</p>
    <form class="row" method="post" action="/control/form/${command}">
      <input type="hidden" name="id" value="${id}" />${fields}
    </form>
  </div>`;
}

function failureField(label: string, chosen?: string | null): Html {
  const reasons = [...new Set([...FAILURES, chosen ?? []].flat())];
  return html`<label>${label}
    <select name="failWith">
      <option value="">Succeed</option>
      ${reasons.map((reason) => html`<option ${reason === chosen && "selected"}>${reason}</option>`)}
    </select>
  </label>`;
}

export function consentsSection(): Html {
  const live = consents.all().filter((consent) => actionsFor(consent).length > 0);
  return section("Mandates and saved cards", "Act as the customer would at their bank.", live, consentControls);
}

function consentControls(consent: Consent): Html {
  const contract = consent.method === "debicheck" && consent.terms.contractReference;
  const card = consent.method === "card" && consent.card && TEST_CARDS[consent.card].last4;
  return item(
    "consent",
    consent.id,
    `${consent.payerName ?? "A customer"}, ${METHOD_NAMES[consent.method]} ${contract || card || ""}`,
    `It has been ${consent.status} since ${describeDay(consent.since)}.`,
    html`${consent.method !== "debicheck" && html`${failureField("Charges", consent.failWith)}<button>Save</button>`}
      ${actionsFor(consent).map((action) => html`<button name="action" value="${action}">${LABELS[action]}</button>`)}`,
  );
}

export function subscriptionsSection(): Html {
  const active = subscriptions.all().filter((row) => row.status === "active");
  return section("Subscriptions", "Collect without waiting for the collection day.", active, subscriptionControls);
}

function subscriptionControls(subscription: Subscription): Html {
  const { id, plan, payer, trial, trialEnds = 0, nextCollection = 0 } = subscription;
  const summary = [
    `${subscription.contractReference}. The next collection day is ${describeDay(nextCollection)}.`,
    trial && trialEnds > now() && `Its ${trial.type} trial ends on ${describeDay(trialEnds)}.`,
    plan.billingModel === "usage" && `Units to bill: ${subscription.unbilledUnits}.`,
  ];
  return item(
    "subscription",
    id,
    `${payer.fullName}, ${plan.planName}`,
    summary.filter(Boolean).join(" "),
    html`${failureField("Outcome")}
      <button name="action" value="collect">Collect now</button>
      <button name="action" value="cancel">Cancel as customer</button>`,
  );
}
