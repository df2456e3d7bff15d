import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import { formatMoney } from "@/lib/base/money/format";
import type { InvoiceLine } from "@/lib/base/types/invoices";

/** `taxed` if it is a tax invoice. Any other says nothing of VAT. */
export function InvoiceLines({ lines, taxed }: { lines: InvoiceLine[]; taxed: boolean }): ReactNode {
  return (
    <ul className="divide-y rounded-lg border px-4">
      {lines.map(({ description, quantity, unitPrice, vatAdded, amount, vat }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: lines never move
        <li key={index} className="flex justify-between gap-4 py-2.5">
          <div className="wrap-anywhere min-w-0">
            {description}
            <p className="text-soft text-xs">
              {unitPrice === undefined ? `Quantity ${quantity}` : `${quantity} × ${formatMoney(unitPrice)}`}
              {taxed && (vat > 0 ? `, ${vatAdded ? "plus" : "including"} ${formatMoney(vat)} VAT` : ", no VAT")}
            </p>
          </div>
          <Money amount={amount} />
        </li>
      ))}
    </ul>
  );
}
