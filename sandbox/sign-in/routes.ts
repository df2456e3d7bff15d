import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono } from "hono";
import { html } from "hono/html";
import type Provider from "oidc-provider";
import { type Html, notice, page } from "../page";
import { PEOPLE } from "./people";

/** The OpenID Connect server, and its page with one button for each sample person. */
export function signInRoutes(provider: Provider): Hono<{ Bindings: HttpBindings }> {
  const handle = provider.callback();
  return new Hono<{ Bindings: HttpBindings }>()
    .all("/oidc/*", async (c) => {
      const { incoming, outgoing } = c.env;
      // The server forgets who signed in last, so that switching roles is one click.
      incoming.headers.cookie = incoming.headers.cookie?.replace(/(^|; )_session[^;]*/g, "");
      await handle(
        Object.assign(incoming, { originalUrl: incoming.url, url: incoming.url?.slice("/oidc".length) }),
        outgoing,
      );
      return RESPONSE_ALREADY_SENT;
    })
    .on(["GET", "POST"], "/sign-in/:uid", async (c) => {
      const { incoming, outgoing } = c.env;
      const interaction = await provider.interactionDetails(incoming, outgoing).catch(() => null);
      if (!interaction) return c.html(notice("This sign-in has expired", "Go back to Paydesk and sign in again."), 400);

      const chosen = c.req.method === "POST" && (await c.req.parseBody()).sub;
      const person = PEOPLE.find(({ sub }) => sub === chosen);
      if (!person) return c.html(choosePage());

      const grant = new provider.Grant({ accountId: person.sub, clientId: String(interaction.params.client_id) });
      grant.addOIDCScope(String(interaction.params.scope));
      const result = { login: { accountId: person.sub }, consent: { grantId: await grant.save() } };
      return c.redirect(await provider.interactionResult(incoming, outgoing, result), 303);
    });
}

function choosePage(): Html {
  return page(
    "Sign in",
    html`<section>
      <h1>Choose a role</h1>
      <p>This stands in for your company's sign-in server. Each button is a sample person.</p>
      <form method="post">
        ${PEOPLE.map(({ sub, label, hint }) => html`<div class="role"><button name="sub" value="${sub}">${label}</button>${hint}</div>`)}
      </form>
    </section>`,
  );
}
