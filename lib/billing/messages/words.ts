import { counted, listOf } from "@/lib/base/counts";
import type { MessageKind } from "@/lib/base/types/messages";

interface KindWords {
  label: string;
  when: string;
  /** Until the merchant writes their own. */
  opening: string;
}

export const KIND_WORDS: Record<MessageKind, KindWords> = {
  invoice: {
    label: "Invoice",
    when: "An invoice with its PDF and a link to pay it. Imported ones go only when someone presses Send.",
    opening: "Thank you for your business.",
  },
  link: {
    label: "Payment link",
    when: "A payment link that has a customer.",
    opening: "Here is your link to pay.",
  },
  mandate: {
    label: "Mandate to sign",
    when: "The terms of a new mandate, with the link to approve it.",
    opening: "Please read and approve your debit order.",
  },
  receipt: {
    label: "Receipt",
    when: "When a customer's payment or debit succeeds, or their EFT is allocated.",
    opening: "Thank you for your payment.",
  },
  debit_notice: {
    label: "Debit notice",
    when: "When a mandate or subscription begins, its terms change, or a debit is for another amount.",
    opening: "Here is news of your debit order.",
  },
  failed_debit: {
    label: "Failed debit notice",
    when: "When a debit fails or is returned. It has a link to pay, and says whether you will try again.",
    opening: "We could not collect your payment.",
  },
  reminder: {
    label: "Reminder",
    when: "For what is unpaid and not being debited. A customer's debts make one message.",
    opening: "This is a friendly reminder about your account.",
  },
  remittance: {
    label: "Remittance advice",
    when: "When a payout succeeds to a saved beneficiary who has an email address.",
    opening: "We have made a payment to you.",
  },
};

export function labelOf(kind: MessageKind | "code"): string {
  return kind === "code" ? "Confirmation code" : KIND_WORDS[kind].label;
}

export const DEFAULT_REMINDER_DAYS = [1, 7, 14, 30];

/** Messages go from the first hour until the second, in the organization's time. */
export const DAYTIME = { from: 8, until: 20 };
export const MORNING = "08:00";
export const AT_NIGHT = `No message goes at night, so it waits until ${MORNING}.`;

export const NO_SMTP = "Email is not set up. Ask whoever runs Paydesk to set SMTP_URL.";

/** `Sent 3 days before, on and 7 days after the due date.` */
export function describeSchedule(steps: number[]): string {
  const describe = (days: number) =>
    days === 0 ? "on" : `${counted(Math.abs(days), "day")} ${days < 0 ? "before" : "after"}`;
  return `Sent ${listOf(steps.map(describe))} the due date.`;
}

/** Why Send or Remind passes over a record. */
export const LEFT_OUT = {
  settled: "Paid, void or written off",
  closed: "No longer waiting for the customer",
  debited: "Being debited",
  stopped: "Reminders are stopped",
  sent: "Already sent",
  waiting: "Already waiting to be sent",
  today: "Already sent today",
  unreachable: "No email address",
};

export type LeftOut = keyof typeof LEFT_OUT;
