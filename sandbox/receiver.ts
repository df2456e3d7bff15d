import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { html } from "hono/html";
import { type Html, page } from "./page";
import type { Simulator } from "./simulator";

const KEPT = 100;

/** Newest first, and lost on a restart. */
const received: { headers: Record<string, string>; body: string }[] = [];

function receiverPage(): Html {
  return page(
    "Sample receiver",
    html`<h1>Sample receiver</h1>
      <p>${received.length === 0 ? "No event yet." : "The latest events that Paydesk has sent here, newest first."}</p>
      ${received.map(
        ({ headers, body }) => html`<section>
          <h2>${headers["webhook-id"]}</h2>
          <code style="overflow-wrap: anywhere">${body}</code>
        </section>`,
      )}`,
    "wide",
  );
}

/** Stands in for a merchant's own system. It has no secret, so it keeps signatures and does not check them. */
export const receiverSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>()
    .post("/receiver", async (c) => {
      received.unshift({ headers: c.req.header(), body: await c.req.text() });
      received.splice(KEPT);
      return c.text("Received by the sample receiver.");
    })
    .post("/receiver/broken", (c) => c.text("The sample receiver fails here on purpose.", 500))
    .get("/receiver", (c) => c.html(receiverPage()))
    .get("/control/receiver", (c) => c.json({ data: received })),
  section: () => html`<section>
    <h2>Sample receiver</h2>
    <p>The sample webhook endpoint's events stop here.</p>
    <form class="single" action="/receiver"><button>See the events</button></form>
  </section>`,
};
