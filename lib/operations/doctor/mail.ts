import { createTransport } from "nodemailer";
import { smtpOptions } from "@/lib/platform/email/smtp";
import { failed, note, ok, placeOf, said } from "./findings";
import type { Finding } from "./types";

const SUBJECT = "Email";

/** Connects and signs in, and sends nothing. */
export async function checkMail(url: string | undefined): Promise<Finding> {
  if (!url) return note(SUBJECT, "SMTP_URL is not set, so no invitation, receipt or alert is emailed.");
  const place = placeOf(url);
  try {
    await createTransport(smtpOptions(url)).verify();
    return ok(SUBJECT, `${place} accepts Paydesk's connection.`);
  } catch (error) {
    // What a server says of a refused sign-in can quote the password.
    return (error as NodeJS.ErrnoException).code === "EAUTH"
      ? failed(
          SUBJECT,
          `No email can be sent. ${place} refuses the user or the password.`,
          "Correct them in SMTP_URL, with any punctuation percent-encoded.",
        )
      : failed(
          SUBJECT,
          `No email can be sent. ${place} cannot be used: ${said(error)}`,
          "Check the host and port in SMTP_URL. Port 465 takes smtps://, and port 587 smtp://.",
        );
  }
}
