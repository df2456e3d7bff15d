import { html } from "hono/html";
import { iso, now } from "../clock";
import { currentFaults, type Fault } from "../faults";
import { type Html, page } from "../page";
import type { MovementLine } from "../simulator";
import { SIMULATORS } from "../simulators";
import { currentEdition } from "../stitch/edition";
import { balancesSection } from "./balances-section";
import { linksSection } from "./links-section";
import { movements } from "./movements";
import { consentsSection, subscriptionsSection } from "./recurring-sections";

const FAULT_LABELS: Record<Fault, string> = {
  dropReplies: "Lose replies",
  dropTokenReplies: "Lose token replies",
  holdReplies: "Hold replies for 30 s",
  serverErrors: "Server errors",
  rateLimits: "Rate limits",
  dropWebhooks: "Lose webhooks",
  duplicateWebhooks: "Repeat webhooks",
  shuffleWebhooks: "Shuffle webhooks",
};

export function controlPage(problem?: string): Html {
  const faults = Object.entries(FAULT_LABELS) as [Fault, string][];
  return page(
    "Control",
    html`<h1>Sandbox control</h1>
      <p>Make the stand-in for Stitch misbehave, and watch what Paydesk does.</p>
      ${problem && html`<section role="alert"><h2>That did not work</h2>${problem}</section>`}
      ${balancesSection()}
      <section>
        <h2>Faults</h2>
        <p>Each is a rate from 0 (never) to 1 (always).</p>
        <form class="row" method="post" action="/control/form/faults">
          ${faults.map(
            ([name, label]) =>
              html`<label>${label} <input name="${name}" type="number" min="0" max="1" step="any" required value="${currentFaults()[name]}" /></label>`,
          )}
          <button>Set faults</button>
        </form>
      </section>
      <section>
        <h2>Clock</h2>
        <p>It is ${iso(now()).slice(0, 16).replace("T", " ")} UTC here. Moving on expires tokens, links and pauses.</p>
        <form class="row" method="post" action="/control/form/clock">
          <button name="advanceSeconds" value="3600">Forward 1 hour</button>
          <button name="advanceSeconds" value="86400">Forward 1 day</button>
          <button name="advanceSeconds" value="604800">Forward 7 days</button>
        </form>
      </section>
      <section>
        <h2>Edition</h2>
        <p>Stitch's reference and its guides disagree, so a client may have either schema. This one follows the ${currentEdition().edition}.</p>
        <form class="row" method="post" action="/control/form/edition">
          <button name="edition" value="reference">Follow the reference</button>
          <button name="edition" value="guides">Follow the guides</button>
        </form>
      </section>
      <section>
        <h2>Another client</h2>
        <p>Makes a test client with 30 days of sample history. Upload its file in Paydesk's settings to connect it.</p>
        <form class="single" method="post" action="/control/sample-credentials"><button>Download sample credentials</button></form>
      </section>
      ${linksSection()} ${consentsSection()} ${subscriptionsSection()}
      ${SIMULATORS.map((simulator) => simulator.section?.())}
      <section>
        <h2>Latest movements</h2>
        <p>The sandbox's own books.</p>
        <div class="scroll" tabindex="0">
          <table>
            <tr><th>Kind</th><th>Reference</th><th class="number">Amount</th><th>Status</th><th>Action</th></tr>
            ${movements().slice(-25).reverse().map(movementRow)}
          </table>
        </div>
      </section>`,
    "wide",
  );
}

function movementRow(line: MovementLine): Html {
  const reverse = html`<form method="post" action="/control/form/reverse"><button name="nonce" value="${line.nonce}">Reverse</button></form>`;
  return html`<tr>
    <td>${line.kind}</td><td>${line.reference}</td><td class="number">${line.quantity}</td><td>${line.status}</td>
    <td>${line.kind === "payout" && line.status === "completed" ? reverse : ""}</td>
  </tr>`;
}
