import { and, eq, lte, sql } from "drizzle-orm";
import { createTransport } from "nodemailer";
import { db } from "@/db/client";
import { emails } from "@/db/schema/emails";
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/clock";
import { log } from "@/lib/log";
import { backoff } from "@/lib/providers/backoff";
import { settings } from "@/lib/settings";

const LEASE = 2 * MINUTE;
const GIVE_UP_AFTER = DAY;

/** One attempt at a message. A crash after the server took it can send it twice, under the same Message-ID. */
export async function sendEmail(id: string): Promise<void> {
  const [email] = await db()
    .update(emails)
    .set({ attempts: sql`${emails.attempts} + 1`, dueAt: fromNow(LEASE) })
    .where(and(eq(emails.id, id), lte(emails.dueAt, now())))
    .returning();
  if (!email) return;

  const { SMTP_URL: url, MAIL_FROM, PAYDESK_URL } = settings();
  const host = new URL(PAYDESK_URL).hostname;
  try {
    if (url) {
      await createTransport({
        url,
        connectionTimeout: 10 * SECOND,
        greetingTimeout: 10 * SECOND,
        socketTimeout: 20 * SECOND,
      }).sendMail({
        from: MAIL_FROM ?? { name: "Paydesk", address: `paydesk@${host}` },
        to: { name: "", address: email.recipient },
        subject: email.subject,
        text: email.body,
        messageId: `<${id}@${host}>`,
      });
    }
  } catch (err) {
    const lasting = email.createdAt < fromNow(-GIVE_UP_AFTER);
    log.warn(
      { err, email: id },
      lasting ? "An email could not be sent for a day, and was dropped" : "An email could not be sent yet",
    );
    if (!lasting) {
      await db()
        .update(emails)
        .set({ dueAt: fromNow(backoff(email.attempts, 5 * SECOND, HOUR)) })
        .where(eq(emails.id, id));
      return;
    }
  }
  await db().delete(emails).where(eq(emails.id, id));
}

export function dueEmails(): PromiseLike<{ id: string }[]> {
  return db().select({ id: emails.id }).from(emails).where(lte(emails.dueAt, now())).orderBy(emails.dueAt).limit(4);
}
