import { Hono } from "hono";
import { html } from "hono/html";
import { toRand } from "../money";
import { facts, type Html, page } from "../page";
import { type Sale, sales, tenants } from "./books";
import { CHOICES, presentCard, waitingOn } from "./sales";

/** A terminal's screen. */
export const terminalPages = new Hono().on(["GET", "POST"], "/:serial", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  const serial = c.req.param("serial");
  const sale = waitingOn(serial);
  if (form) {
    const choice = CHOICES.find((known) => known === form.choice);
    if (sale && choice && form.id === sale.id) presentCard(sale, choice);
    return c.redirect(c.req.path, 303);
  }
  return c.html(page(`Terminal ${serial}`, sale ? asking(sale) : idle(serial)));
});

function asking(sale: Sale): Html {
  return html`<section>
    <h1>${toRand(sale.amount)}</h1>
    <p>${sale.type === "pre_auth" ? "Preauthorization" : "Sale"} on ${sale.serialNumber}. An amount that ends in 51 cents, or another test code, is declined.</p>
    <form method="post">
      <input type="hidden" name="id" value="${sale.id}" />
      <button class="primary" name="choice" value="tap">Tap card</button>
      <button name="choice" value="decline">The bank declines</button>
      <button name="choice" value="cancel">Cancel</button>
    </form>
  </section>`;
}

function idle(serial: string): Html {
  const last = sales.all().findLast((sale) => sale.serialNumber === serial && sale.type !== "refund");
  return html`<section>
    <h1>Ready</h1>
    <p>No sale is waiting on ${serial}.</p>
    ${
      last &&
      facts([
        ["Last sale", toRand(last.amount)],
        ["Result", last.status],
      ])
    }
    <form><button>Look again</button></form>
  </section>`;
}

export function terminalsSection(): Html {
  const serials = [...new Set(sales.all().map((sale) => sale.serialNumber))];
  return html`<section>
    <h2>Terminals</h2>
    <p>Any serial number that starts with E is a terminal. ${serials.map((serial) => html`<a href="/terminal/${serial}">${serial}</a> `)}</p>
    ${tenants.all().map(
      (tenant) => html`<div class="item">
        ${facts([
          ["Tenant ID", tenant.tenantId],
          ["Merchant ID", tenant.merchantId],
          ["API key", tenant.apiKey],
        ])}
        <form class="row" method="post" action="/control/form/terminals">
          <input type="hidden" name="clientId" value="${tenant.id}" />
          <label>Webhook header <input name="webhookHeader" placeholder="name: value" required /></label>
          <button>Set header</button>
        </form>
      </div>`,
    )}
  </section>`;
}
