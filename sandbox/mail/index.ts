import { buffer } from "node:stream/consumers";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { html } from "hono/html";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { iso } from "../clock";
import { collection } from "../journal";
import { type Html, page } from "../page";
import type { Simulator } from "../simulator";

const KEPT = 200;

interface Message {
  id: string;
  to: string[];
  subject: string;
  text: string;
  received: number;
}

const inbox = collection<Message>("inbox");

/** Takes any message, and passes none on. */
export function startMailServer(port: number): Promise<void> {
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    size: 1024 * 1024,
    async onData(stream, { envelope }, done) {
      const { subject = "", text = "" } = await PostalMime.parse(await buffer(stream));
      inbox.put({
        id: crypto.randomUUID(),
        to: envelope.rcptTo.map(({ address }) => address),
        subject,
        text,
        received: Date.now(),
      });
      for (const old of inbox.all().slice(0, -KEPT)) inbox.delete(old.id);
      done();
    },
  });
  // A sender that is killed in mid-message must not take the sandbox with it.
  server.on("error", () => {});
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
}

function inboxPage(): Html {
  const messages = inbox.all().toReversed();
  return page(
    "Inbox",
    html`<h1>Inbox</h1>
      <p>${messages.length === 0 ? "No email yet." : "Every email that Paydesk has sent, newest first. None left this machine."}</p>
      ${messages.map(
        ({ to, subject, text, received }) => html`<section>
          <h2>${subject}</h2>
          <p>To ${to.join(", ")}, ${iso(received).slice(0, 16).replace("T", " ")} UTC</p>
          <div style="white-space: pre-wrap; overflow-wrap: anywhere">${text.trim()}</div>
        </section>`,
      )}`,
    "wide",
  );
}

export const mailSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>()
    .get("/inbox", (c) => c.html(inboxPage()))
    .get("/control/inbox", (c) => c.json({ data: inbox.all() })),
  section: () => html`<section>
    <h2>Email</h2>
    <p>Paydesk's email stops here.</p>
    <form class="single" action="/inbox"><button>Open the inbox</button></form>
  </section>`,
};
