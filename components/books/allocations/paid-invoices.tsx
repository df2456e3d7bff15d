import type { ReactNode } from "react";
import { Section } from "@/components/base/ui/section";
import { PartList, PartRow } from "@/components/books/matches/parts";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Placing } from "@/lib/books/allocations/get";

const TITLES = { pending: "Will pay", received: "Pays", ended: "Was for" };

/** The invoices that some money pays, and the credit that is left in it. */
export function PaidInvoices({ placing, undo }: { placing: Placing; undo: ReactNode }): ReactNode {
  const { tender, customer, parts } = placing;
  const received = tender.state === "received";
  const credit = tender.amount - tender.allocated;
  return (
    <Section title={TITLES[tender.state]} aside={undo}>
      <PartList>
        {parts.map(({ id, reference, dueOn, outstanding, asked, amount }) => (
          <PartRow
            key={id}
            recordId={id}
            label={`Invoice ${reference}`}
            text={`${customer.label} · due ${dayWithYear(dueOn)}`}
            amount={received ? amount : asked}
            note={outstanding > 0 ? `${formatMoney(outstanding)} outstanding` : "Nothing outstanding"}
          />
        ))}
        {(credit !== 0 || parts.length === 0) && (
          <PartRow
            recordId={customer.id}
            label={`Credit of ${customer.label}`}
            text={tender.held > 0 ? `${formatMoney(tender.held)} is being refunded` : "It pays their next invoice"}
            amount={credit}
          />
        )}
      </PartList>
    </Section>
  );
}
