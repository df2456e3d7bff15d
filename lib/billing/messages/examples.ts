import { addDays, dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { settings } from "@/lib/base/settings";
import type { MessageKind } from "@/lib/base/types/messages";
import * as letters from "./letters";
import type { Sender } from "./load";
import type { Frame } from "./render";

/** A message of a kind about a made-up customer, for a preview or a sample. Its links lead back to Settings. */
export function exampleOf(kind: MessageKind, sender: Sender, opening: string): [letters.Letter, Frame] {
  const { today, letterhead } = sender;
  const { name } = letterhead;
  const url = `${settings().PAYDESK_URL}/settings/messages`;
  const sum = { amount: 49_900, currency: "ZAR", reference: "INV-0042" };
  const debt = (reference: string, days: number) => ({ reference, dueOn: addDays(today, days), owing: sum.amount });
  const soon = addDays(today, 5);
  const sentence = `${formatMoney(sum.amount)} each month.`;
  const examples: Record<MessageKind, letters.Letter> = {
    invoice: letters.invoiceLetter(name, [debt("INV-0042", 14)], url),
    link: letters.linkLetter(name, sum, url, dayWithYear(soon)),
    mandate: letters.mandateLetter(name, sentence, url),
    receipt: letters.receiptLetter(name, sum, { day: today, method: "Pay by bank" }, url),
    debit_notice: letters.termsLetter(name, { sentence, dates: [soon], first: true }, url),
    failed_debit: letters.failedLetter(name, sum, {
      returned: false,
      why: "The account did not have enough money in it.",
      retryOn: soon,
      debt: { owing: sum.amount, url },
    }),
    reminder: letters.reminderLetter(name, [debt("INV-0041", -37), debt("INV-0042", -7)], url, today),
    remittance: letters.remittanceLetter(name, sum, { day: today, account: "FNB •••• 1230" }),
  };
  const stopUrl = kind === "reminder" ? url : undefined;
  return [examples[kind], { ...sender, name: "Example Name", opening, stopUrl }];
}
