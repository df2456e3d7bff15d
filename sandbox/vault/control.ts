import { html } from "hono/html";
import { z } from "zod";
import { validate } from "../http";
import type { Html } from "../page";
import { clients, nodeId } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { BEHAVIOURS, type Behaviour, vaultTokens } from "./books";

const SHOWN = 8;

const tokenInput = z.strictObject({
  clientId: z.string().optional(),
  behaviour: z.enum(Object.keys(BEHAVIOURS) as Behaviour[]).default("approve"),
});

export async function issueSampleToken(raw: unknown): Promise<object> {
  const { clientId, behaviour } = validate(tokenInput, raw);
  const client = clientId ? clients.get(clientId) : clients.all()[0];
  if (!client) throw new Refusal("NOT_FOUND", "No client has that id.");
  return { token: vaultTokens.put({ id: nodeId("token"), clientId: client.id, behaviour }).id, behaviour };
}

export function vaultSection(): Html {
  const latest = vaultTokens.all().slice(-SHOWN).reverse();
  return html`<section>
    <h2>Vault</h2>
    <p>Issue a sample token, and paste it into a Vault charge. A sample gateway answers for every destination that is not on this machine.</p>
    <form class="row" method="post" action="/control/form/vault-token">
      <label>Token's client
        <select name="clientId">${clients.all().map(({ id, name }) => html`<option value="${id}">${name}</option>`)}</select>
      </label>
      <label>The sample gateway
        <select name="behaviour">
          ${Object.entries(BEHAVIOURS).map(([value, label]) => html`<option value="${value}">${label}</option>`)}
        </select>
      </label>
      <button>Issue sample token</button>
    </form>
    ${latest.map(
      ({ id, clientId, behaviour }) =>
        html`<label class="item">${BEHAVIOURS[behaviour]} (${clients.get(clientId)?.name}) <input readonly value="${id}" /></label>`,
    )}
  </section>`;
}
