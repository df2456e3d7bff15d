import { and, eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { emails } from "@/db/schema/emails";
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/base/clock";
import { log } from "@/lib/base/logging/log";
import { backoff } from "@/lib/providers/backoff";
import { readRefusal, withMailer } from "./smtp";
import { labelSubject } from "./subject";
import type { Follower, Outcome } from "./types";

const LEASE = 2 * MINUTE;
const GIVE_UP_AFTER = DAY;

type Email = typeof emails.$inferSelect;

/** One attempt at a message. A crash after the server took it can send it twice, under the same Message-ID. */
export async function sendEmail(id: string, follower?: Follower): Promise<void> {
  const [email] = await db()
    .update(emails)
    .set({ attempts: sql`${emails.attempts} + 1`, dueAt: fromNow(LEASE) })
    .where(and(eq(emails.id, id), lte(emails.dueAt, now())))
    .returning();
  if (!email) return;

  const fresh = await follower?.reword?.();
  const outcome: Outcome =
    fresh === null
      ? { state: "withdrawn", error: null }
      : await attempt(fresh ? { ...email, subject: labelSubject(email, fresh.subject), body: fresh.body } : email);

  await db().transaction(async (tx) => {
    const dueAt = fromNow(backoff(email.attempts, 5 * SECOND, HOUR));
    await (outcome.state === "retrying" ? tx.update(emails).set({ dueAt }) : tx.delete(emails)).where(
      eq(emails.id, id),
    );
    await follower?.note(tx, outcome);
  });
}

function attempt({ id, recipient, subject, body, createdAt }: Email): Promise<Outcome> {
  return withMailer(async (mailer) => {
    if (!mailer) return { state: "failed", error: "Email is no longer set up." };
    try {
      await mailer.send({ id, to: recipient, subject, text: body });
      return { state: "sent", error: null };
    } catch (err) {
      const { error, permanent } = readRefusal(err);
      const dropped = permanent || createdAt < fromNow(-GIVE_UP_AFTER);
      log.warn(
        { err, email: id },
        dropped ? "An email could not be sent, and was dropped" : "An email could not be sent yet",
      );
      return { state: dropped ? "failed" : "retrying", error };
    }
  });
}

export function dueEmails(): PromiseLike<{ id: string }[]> {
  return db().select({ id: emails.id }).from(emails).where(lte(emails.dueAt, now())).orderBy(emails.dueAt).limit(4);
}
