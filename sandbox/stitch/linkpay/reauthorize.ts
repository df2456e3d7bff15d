import { Hono } from "hono";
import { html } from "hono/html";
import { DAY, now } from "../../clock";
import { config } from "../../config";
import { type Html, notice, page } from "../../page";
import { clients } from "../books";
import { refuseRedirect, sendBack } from "../redirects";
import { Refusal } from "../refusal";
import { describeAccount, type Link, links } from "./links";

/** Stitch wants a new login after this long without a call, however often the token was refreshed. */
const IDLE_LIMIT = 365 * DAY;

/** Comes before anything that a user token does. */
export function requireBankSession(link: Link): void {
  if (link.reauthorize || now() - link.used >= IDLE_LIMIT) {
    throw new Refusal("REAUTHORIZATION_REQUIRED", "The user has to log in to their bank again.", {
      userInteractionUrl: `${config.url}/connect/reauthorize/${link.id}`,
    });
  }
  links.update(link, { used: now() });
}

/** Assumed: its address, and that it returns with nothing to say how it went. */
export const reauthorizeRoutes = new Hono().on(["GET", "POST"], "/:id", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  const link = links.get(c.req.param("id"));
  const client = link && !link.revoked && clients.get(link.clientId);
  if (!link || !client) return c.html(notice("Account not found", "No linked account has this address."), 404);

  const refusal = refuseRedirect(c, client);
  if (refusal) return refusal;
  if (!form) return c.html(reauthorizePage(link, client.name));
  if (form.choice === "login") links.update(link, { reauthorize: false, used: now() });
  return sendBack(c, {});
});

function reauthorizePage(link: Link, merchant: string): Html {
  return page(
    "Confirm it is you",
    html`<section>
      <h1>Confirm it is you</h1>
      <p>Your bank wants a new login before ${merchant} can use ${describeAccount(link)} again.</p>
      <form method="post">
        <button class="primary" name="choice" value="login">Log in</button>
        <button name="choice" value="close">Close</button>
      </form>
    </section>`,
  );
}
