import type { Mail } from "@/lib/platform/email/smtp";
import { labelSubject } from "@/lib/platform/email/subject";
import type { Letter } from "./letters";
import { type Frame, renderHtml, renderText } from "./render";

/** A letter as an email from the merchant, whose support address gets the replies. */
export function toMail(letter: Letter, frame: Frame): Omit<Mail, "id" | "to"> {
  const { letterhead, stopUrl } = frame;
  return {
    fromName: letterhead.name,
    replyTo: letterhead.supportEmail,
    subject: labelSubject(frame, letter.subject),
    text: renderText(letter, frame),
    html: renderHtml(letter, frame),
    // RFC 8058
    headers: stopUrl
      ? { "List-Unsubscribe": `<${stopUrl}/stop>`, "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" }
      : {},
  };
}
