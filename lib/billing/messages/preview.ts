import { db } from "@/db/client";
import { AppError } from "@/lib/base/errors";
import { newId } from "@/lib/base/ids";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { loadPerson } from "@/lib/platform/auth/person";
import { readRefusal, withMailer } from "@/lib/platform/email/smtp";
import { labelSubject } from "@/lib/platform/email/subject";
import { takeAllowance } from "@/lib/platform/rate-limit/take";
import { exampleOf } from "./examples";
import { kindInput } from "./input";
import { loadSender } from "./load";
import { toMail } from "./mail";
import { reaching } from "./remind";
import { renderBody, shortText } from "./render";
import { NO_SMTP } from "./words";

const SAMPLES_A_MINUTE = 10;

export interface Preview {
  subject: string;
  /** HTML, in which all that anyone typed is escaped. */
  body: string;
  sms: string;
  /** How many invoices this schedule would remind of today. */
  remindedToday: number | null;
}

/** A kind of message as its form now stands. Nothing is saved. */
export async function previewMessage(ctx: Context, raw: unknown): Promise<Preview> {
  authorize(ctx, "messages.configure");
  const { kind, sending, opening, reminderDays } = parseInput(kindInput, raw);
  const sender = await loadSender(db(), ctx);
  const [letter, frame] = exampleOf(kind, sender, opening);

  let remindedToday = null;
  if (kind === "reminder" && sending === "on") {
    remindedToday = 0;
    for (const step of reminderDays ?? sender.choices.reminderDays)
      remindedToday += await db().$count(reaching(ctx, step, sender.today, sender.today).as("reaching"));
  }
  return {
    subject: labelSubject(ctx, letter.subject),
    body: renderBody(letter, frame),
    sms: shortText(sender.letterhead.name, ctx.mode, letter),
    remindedToday,
  };
}

/** Mails the preview to the caller alone, at once, so that the mail server's answer can be shown. */
export async function sendSample(ctx: Context, raw: unknown): Promise<{ to: string }> {
  authorize(ctx, "messages.configure");
  const { kind, opening } = parseInput(kindInput, raw);
  const { email: to } = await loadPerson(db(), ctx.actor.id);
  if (!to)
    throw new AppError("conflict", "Your sign-in gave Paydesk no email address. Add one there, and sign in again.");
  const { allowed } = await takeAllowance(`sample-message:${ctx.actor.id}`, SAMPLES_A_MINUTE);
  if (!allowed) throw new AppError("conflict", `You have sent ${SAMPLES_A_MINUTE} samples. Try again in a minute.`);

  const [letter, frame] = exampleOf(kind, await loadSender(db(), ctx), opening);
  const mail = toMail({ ...letter, subject: `Sample: ${letter.subject}` }, frame);
  await withMailer(async (mailer) => {
    if (!mailer) throw new AppError("conflict", NO_SMTP);
    await mailer.send({ ...mail, headers: {}, id: newId("message"), to }).catch((err: unknown) => {
      throw new AppError("unavailable", `${readRefusal(err).error} Tell whoever runs Paydesk.`);
    });
  });
  return { to };
}
