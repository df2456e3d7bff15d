import clsx from "clsx";
import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { MerchantLogo, SupportContact } from "@/components/platform/customer-links/brand";
import { now } from "@/lib/base/clock";
import { formatInstant } from "@/lib/base/days";
import type { Receipt } from "@/lib/movements/receipts/draft";

/** One A4 page in the merchant's name. Its warnings are words in a border, which a printer cannot drop as it does colour. */
export function ReceiptSheet({ receipt }: { receipt: Receipt }): ReactNode {
  const { amount, currency, reversed, brand, timeZone } = receipt;
  const time = (at: Date) => formatInstant(at, { timeZone, dateStyle: "long", timeStyle: "short" });
  const facts = { [reversed ? "Reversed on" : "Paid on"]: time(receipt.at), ...receipt.facts };
  return (
    <article className="wrap-anywhere grid grid-cols-1 gap-8 rounded-lg border bg-page p-5 sm:p-14 print:border-0 print:p-0">
      <header className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 border-ink border-b-2 pb-4">
        <p className="flex flex-wrap items-center gap-3 font-semibold text-xl">
          {brand.logoUrl && <MerchantLogo url={brand.logoUrl} />}
          {brand.name}
        </p>
        <h1 className="text-soft text-xl">{receipt.title}</h1>
      </header>
      {receipt.mode === "test" && (
        <Stamp title="Test mode">No real money moved. This is not proof of any payment.</Stamp>
      )}
      {reversed && <Stamp title="Reversed">This money was returned. Any earlier copy of this document is void.</Stamp>}
      <p>
        <span className="block text-soft">{reversed ? "Amount reversed" : receipt.caption}</span>
        <span className={clsx("font-semibold text-4xl", reversed && "line-through")}>
          <Money amount={amount} currency={currency} />
        </span>
      </p>
      <dl className="divide-y border-y">
        {Object.entries(facts).map(([label, value]) => value && <Line key={label} label={label} value={value} />)}
      </dl>
      {receipt.refunds.length > 0 && (
        <Section title="Refunds">
          <dl className="divide-y border-y">
            {receipt.refunds.map((refund) => (
              <Line
                key={refund.id}
                label={
                  refund.status === "succeeded" ? `Refunded on ${time(refund.statusAt)}` : "Under way, not yet paid"
                }
                value={
                  <Money amount={refund.status === "succeeded" ? -refund.amount : refund.amount} currency={currency} />
                }
              />
            ))}
            <Line
              label="Paid, less completed refunds"
              value={
                <strong>
                  <Money amount={amount - receipt.refunded} currency={currency} />
                </strong>
              }
            />
          </dl>
        </Section>
      )}
      <footer className="text-soft text-xs">
        Issued by {brand.name} on {time(now())}. Times are in {timeZone}. This is not a tax invoice or a bank's
        confirmation.
        <span className="mt-2 flex">
          <SupportContact {...brand} />
        </span>
      </footer>
    </article>
  );
}

function Stamp({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <p className="rounded-md border-2 border-bad px-4 py-3">
      <strong className="block text-bad text-base uppercase tracking-wide">{title}</strong>
      {children}
    </p>
  );
}

function Line({ label, value }: { label: string; value: ReactNode }): ReactNode {
  return (
    <div className="flex break-inside-avoid flex-wrap justify-between gap-x-8 py-2.5">
      <dt className="text-soft">{label}</dt>
      <dd className="min-w-0 flex-1 basis-32 text-right font-medium">{value}</dd>
    </div>
  );
}
