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

const KEPT = 2000;
const SHOWN = 100;

/** Mailboxes, at any domain, that are refused for good or for now. */
const REFUSALS: Record<string, number> = { "no-such-user": 550, "mailbox-full": 452 };

interface Message {
  id: string;
  to: string[];
  from: { name: string; address?: string } | null;
  subject: string;
  text: string;
  html: string | null;
  /** By their names in lower case. */
  headers: Record<string, string>;
  attachments: { filename: string | null; mimeType: string }[];
  received: number;
}

const inbox = collection<Message>("inbox");

/** Takes any message, and passes none on. */
export function startMailServer(port: number): Promise<void> {
  const server = new SMTPServer({
    // Paydesk sends test mode's messages to any address only through a server of this name.
    name: "sandbox.paydesk.invalid",
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    size: 10 * 1024 * 1024,
    onRcptTo({ address }, _session, done) {
      const responseCode = REFUSALS[address.split("@")[0] ?? ""];
      done(responseCode ? Object.assign(new Error("Refused on request"), { responseCode }) : undefined);
    },
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream));
      inbox.put({
        id: crypto.randomUUID(),
        to: envelope.rcptTo.map(({ address }) => address),
        from: mail.from ?? null,
        subject: mail.subject ?? "",
        text: mail.text ?? "",
        html: mail.html ?? null,
        headers: Object.fromEntries(mail.headers.map(({ key, value }) => [key, value])),
        attachments: mail.attachments.map(({ filename, mimeType }) => ({ filename, mimeType })),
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
  const messages = inbox.all().slice(-SHOWN).toReversed();
  return page(
    "Inbox",
    html`<h1>Inbox</h1>
      <p>${messages.length === 0 ? "No email yet." : "The latest email that Paydesk has sent, newest first. None left this machine."}</p>
      ${messages.map(
        ({ id, to, subject, text, received, attachments, ...message }) => html`<section>
          <h2>${subject}</h2>
          <p>To ${to.join(", ")}, ${iso(received).slice(0, 16).replace("T", " ")} UTC</p>
          <div style="white-space: pre-wrap; overflow-wrap: anywhere">${text.trim()}</div>
          ${attachments.map(({ filename }) => html`<p>Attached: ${filename}</p>`)}
          ${message.html && html`<p><a href="/inbox/${id}">Open as HTML</a></p>`}
        </section>`,
      )}`,
    "wide",
  );
}

export const mailSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>()
    .get("/inbox", (c) => c.html(inboxPage()))
    .get("/inbox/:id", (c) => {
      const page = inbox.all().find(({ id }) => id === c.req.param("id"))?.html;
      return page ? c.html(page, 200, { "content-security-policy": "script-src 'none'" }) : c.notFound();
    })
    .get("/control/inbox", (c) => c.json({ data: inbox.all() })),
  section: () => html`<section>
    <h2>Email</h2>
    <p>Paydesk's email stops here.</p>
    <form class="single" action="/inbox"><button>Open the inbox</button></form>
  </section>`,
};
