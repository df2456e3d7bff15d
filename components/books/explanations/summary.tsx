import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { Facts } from "@/components/base/ui/facts";
import { counted } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { Meaning } from "@/lib/base/types/explanations";
import type { ExplanationReview } from "@/lib/books/explanations/review";
import { BOOKINGS, DIRECTION_LABELS } from "@/lib/books/explanations/rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

export function describeBooking(meaning: Meaning): string {
  const { books } = BOOKINGS[meaning];
  if (!books) return "For a line that your accountant books from the bank's own feed.";
  const booked = `It is booked to ${ACCOUNT_NAMES[books.account]}, against Bank, on the line's day.`;
  return meaning === "sale"
    ? `${booked} If Paydesk has the payment, match the line instead. If it pays an invoice, allocate it.`
    : booked;
}

const describeLines = ({ ids, amount }: ExplanationReview["chosen"]) =>
  ids.length > 0 ? `${counted(ids.length, "line")}, ${formatMoney(amount)}` : "None";

export function ExplanationSummary({ review }: { review: ExplanationReview }): ReactNode {
  const { meaning, chosen, decided, doubtful, rule, late } = review;
  const { label, books } = BOOKINGS[meaning];
  return (
    <>
      <Facts
        facts={{
          Chosen: describeLines(chosen),
          "Explained as": label,
          "Booked to": books && ACCOUNT_NAMES[books.account],
          Rule: rule && `${DIRECTION_LABELS[rule.direction]} that holds “${rule.words}”`,
          "It also explains now": rule && describeLines(rule.waiting),
          "Such as": rule?.examples[0] && rule.examples.map((text) => <p key={text}>{text}</p>),
        }}
      />
      {doubtful > 0 && (
        <Callout tone="warn" title={`Left out: ${counted(doubtful, "line")} that could be matched`}>
          Something in the books has the same amount. Open each such line to match or explain it.
        </Callout>
      )}
      {decided > 0 && (
        <Callout tone="warn" title={`Left out: ${counted(decided, "line")} decided since`}>
          Each has been matched, or explained as something else, since you chose it.
        </Callout>
      )}
      {books && late > 0 && (
        <p className="text-soft">{counted(late, "line")} of a closed month will be booked on the first open day.</p>
      )}
    </>
  );
}
