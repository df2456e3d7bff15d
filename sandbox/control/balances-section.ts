import { html } from "hono/html";
import { toRand } from "../money";
import type { Html } from "../page";
import { type Client, clients } from "../stitch/books";
import { balancesOf } from "./balances";

export function balancesSection(): Html {
  const options = clients
    .all()
    .filter(({ float }) => float !== null)
    .map(({ id, name }) => html`<option value="${id}">${name}</option>`);
  const amount = (name: string) => html`<input name="${name}" type="number" min="0" step="0.01" required />`;
  return html`<section>
      <h2>Balances</h2>
      <div class="scroll" tabindex="0">
        <table>
          <tr><th>Client</th><th class="number">Float</th><th class="number">Clearing</th><th class="number">Fees kept</th></tr>
          ${clients.all().map(balancesRow)}
        </table>
      </div>
      <p>A refund or payout above the float pauses, and so does each one after it.</p>
      <form class="row" method="post" action="/control/form/top-up">
        <label>Client to top up <select name="clientId">${options}</select></label>
        <label>Top-up in rand ${amount("quantity")}</label>
        <button>Top up</button>
      </form>
      <form class="row" method="post" action="/control/form/float">
        <label>New balance in rand ${amount("quantity")}</label>
        <button>Set balance</button>
      </form>
    </section>
    <section>
      <h2>Settlements</h2>
      <p>Payments, collections and deposits are settled at midnight UTC, less card refunds and any fees.</p>
      <form class="row" method="post" action="/control/form/settle"><button>Settle now</button></form>
      <form class="row" method="post" action="/control/form/clients">
        <label>Client to charge <select name="id">${options}</select></label>
        <label>Rand a settlement ${amount("settlementFee")}</label>
        <label>Percent of cards ${amount("cardFeePercent")}</label>
        <button>Set fees</button>
      </form>
    </section>`;
}

function balancesRow(client: Client): Html {
  const { float, clearing, fees } = balancesOf(client);
  const cells = [float, clearing, fees].map(
    (cents) => html`<td class="number">${cents === null ? "None" : toRand(cents)}</td>`,
  );
  return html`<tr><td>${client.name}</td>${cells}</tr>`;
}
