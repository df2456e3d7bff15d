import type { ReactNode } from "react";
import { Link } from "@/components/base/ui/link";
import { COVERING_LINK } from "@/components/books/overview/style";
import { withChanges } from "@/components/platform/table/query";
import { formatMoney } from "@/lib/base/money/format";
import type { Ageing } from "@/lib/billing/invoices/ageing";
import { AGES } from "@/lib/billing/invoices/rules";

/** Each figure leads to the invoices that add up to it. */
export function AgeingTotals({ ageing }: { ageing: Ageing }): ReactNode {
  const figures = [
    { label: "Outstanding", amount: ageing.total, query: { status: "open" } },
    ...AGES.map(({ key, label, days }) => ({
      label: days === 0 ? label : `${label} late`,
      amount: ageing[key],
      query: { age: key },
    })),
  ];
  return (
    <section aria-label="Ageing" className="mb-6">
      <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line sm:grid-cols-3 xl:grid-cols-6">
        {figures.map(({ label, amount, query }) => (
          <div key={label} className="relative bg-page p-3 hover:bg-subtle">
            <dt className="text-soft text-xs">{label}</dt>
            <dd className="font-semibold text-base tabular-nums">
              <Link
                href={withChanges("/invoices", {}, query)}
                aria-label={`${label} ${formatMoney(amount)}`}
                className={COVERING_LINK}
              >
                {formatMoney(amount)}
              </Link>
            </dd>
          </div>
        ))}
      </dl>
      {ageing.credit !== 0 && (
        <p className="mt-2 text-soft">Apart from this, customers have {formatMoney(ageing.credit)} of credit.</p>
      )}
    </section>
  );
}

/** What a customer's page leads with. */
export function Owed({ ageing }: { ageing: Ageing }): ReactNode {
  const { total, credit } = ageing;
  const overdue = total - ageing["not-due"];
  return (
    <span className="mb-1 block font-medium text-base text-ink">
      {total > 0 ? `Owes ${formatMoney(total)}` : "Owes nothing"}
      {overdue > 0 && (
        <>
          , <span className="text-bad">{overdue === total ? "all of it" : formatMoney(overdue)} overdue</span>
        </>
      )}
      {credit > 0 && `, and has ${formatMoney(credit)} of credit`}.
      {credit < 0 && ` They were refunded ${formatMoney(-credit)} of a payment that was then reversed.`}
    </span>
  );
}
