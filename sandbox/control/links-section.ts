import { html } from "hono/html";
import type { Html } from "../page";
import { clients } from "../stitch/books";
import { describeAccount, FAILURE_REASONS, type Link, links, UNAVAILABLE_REASONS } from "../stitch/linkpay/links";

const SHOWN = 20;

type Option = [value: string, label: string];

export function linksSection(): Html {
  const live = links.all().filter((link) => !link.revoked);
  const summary =
    live.length === 0
      ? "None yet. Send a customer a link from Paydesk, and open it."
      : `Choose how the bank treats each one.${live.length > SHOWN ? ` These are the latest ${SHOWN}.` : ""}`;
  return html`<section>
    <h2>Linked accounts</h2>
    <p>${summary}</p>
    ${live.slice(-SHOWN).reverse().map(linkControls)}
  </section>`;
}

function linkControls(link: Link): Html {
  const reasons = (all: readonly string[]) => all.map((reason): Option => [reason, reason]);
  const select = (label: string, name: keyof Link, options: Option[]) =>
    html`<label>${label}
      <select name="${name}">
        ${options.map(([value, text]) => html`<option value="${value}" ${value === String(link[name] ?? "") && "selected"}>${text}</option>`)}
      </select>
    </label>`;
  return html`<div class="item" role="group" aria-labelledby="link-${link.id}">
    <h3 id="link-${link.id}">${link.holder}, ${describeAccount(link)}</h3>
    <p>Linked to ${clients.get(link.clientId)?.name}. Token refreshes: ${link.refreshes}.</p>
    <form class="row" method="post" action="/control/form/link">
      <input type="hidden" name="id" value="${link.id}" />
      ${select("Charges", "failWith", [["", "Succeed"], ...reasons(FAILURE_REASONS)])}
      ${select("Approval of charges", "interaction", [
        ["false", "Not needed"],
        ["true", "Needed"],
      ])}
      ${select("New login", "reauthorize", [
        ["false", "Not needed"],
        ["true", "Needed"],
      ])}
      ${select("Balances, transactions", "unavailable", [["", "Available"], ...reasons(UNAVAILABLE_REASONS)])}
      <button>Save</button>
      <button name="revoke" value="true">Revoke tokens</button>
    </form>
  </div>`;
}
