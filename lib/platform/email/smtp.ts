import { createTransport, type SendMailOptions } from "nodemailer";
import addressparser from "nodemailer/lib/addressparser/index.js";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import SMTPConnection from "nodemailer/lib/smtp-connection/index.js";
import { SECOND } from "@/lib/base/clock";
import { settings } from "@/lib/base/settings";
import { subjectHeader } from "./subject";

/** What the sandbox's mail server calls itself. */
const SANDBOX_NAME = "sandbox.paydesk.invalid";

export interface Mail extends Pick<SendMailOptions, "text" | "html" | "attachments"> {
  /** Makes its Message-ID, so that a mail program can tell a repeat. */
  id: string;
  to: string;
  subject: string;
  /** Stands before the operator's address. */
  fromName?: string;
  replyTo?: string | null;
  headers?: Record<string, string>;
}

/** One connection, which is opened by the first message and kept for the rest. */
export interface Mailer {
  send(mail: Mail): Promise<void>;
  /** Asks the server, since a relay to the world can listen on the same machine as a sandbox. */
  isSandbox(): Promise<boolean>;
}

/** Given a `url`, Nodemailer would ignore the other options. */
export function smtpOptions(url: string): SMTPConnection.Options {
  const patience = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };
  return { ...patience, ...parseConnectionUrl(url) };
}

/** The mailer is null without SMTP_URL. */
export async function withMailer<Value>(use: (mailer: Mailer | null) => Promise<Value>): Promise<Value> {
  const { SMTP_URL: url, MAIL_FROM, PAYDESK_URL } = settings();
  if (!url) return use(null);
  const host = new URL(PAYDESK_URL).hostname;
  const [from = { name: "Paydesk", address: `paydesk@${host}` }] = addressparser(MAIL_FROM ?? "", { flatten: true });
  // Our rows decide when to try again, so the pool must not.
  const pool = { ...smtpOptions(url), pool: true as const, maxConnections: 1, maxRequeues: 0 };
  const transport = createTransport(pool);
  let sandbox: boolean | undefined;
  try {
    return await use({
      async send({ id, to, subject, fromName, replyTo, headers, ...content }) {
        await transport.sendMail({
          ...content,
          // A mail program would decode what follows `=?`.
          from: { address: from.address, name: fromName?.replaceAll("=?", "= ?") ?? from.name },
          to: { name: "", address: to },
          replyTo: replyTo ? { name: "", address: replyTo } : undefined,
          subject: subjectHeader(subject),
          messageId: `<${id}@${host}>`,
          // Keeps out-of-office replies away.
          headers: { "Auto-Submitted": "auto-generated", ...headers },
        });
      },
      async isSandbox() {
        sandbox ??= (await greetingOf(url)).includes(SANDBOX_NAME);
        return sandbox;
      },
    });
  } finally {
    transport.close();
  }
}

function greetingOf(url: string): Promise<string> {
  const connection = new SMTPConnection(smtpOptions(url));
  return new Promise((resolve, reject) => {
    connection.on("error", reject).once("end", () => reject(new Error("The mail server hung up.")));
    connection.connect(() => {
      resolve(connection.lastServerResponse || "");
      connection.quit();
    });
  });
}

export interface Refusal {
  /** For members to read. The server's own words can name the operator's hosts. */
  error: string;
  /** It is about this address or this message, and trying again would not help. */
  permanent: boolean;
}

export function readRefusal(err: unknown): Refusal {
  const { code, responseCode, command } = err as { code?: string; responseCode?: number; command?: string };
  if (code === "EAUTH") return { error: "The mail server refused Paydesk's sign-in.", permanent: false };
  if (!responseCode) return { error: "The mail server could not be reached.", permanent: false };
  return {
    error: `The mail server refused it with code ${responseCode}.`,
    permanent: responseCode >= 500 && (command === "RCPT TO" || command === "DATA"),
  };
}
