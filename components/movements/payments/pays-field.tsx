"use client";

import type { ReactNode } from "react";
import { SelectField } from "@/components/base/form/fields";
import { useRead } from "@/components/shell/use-read";
import { formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Debt } from "@/lib/movements/payments/debts";
import type { Collecting } from "@/lib/movements/payments/renewal";
import { ALL_INVOICES, ANY_INVOICES, NO_INVOICE } from "@/lib/movements/payments/rules";

interface Props {
  customerId?: string | null;
  /** The form was opened for this invoice, so there is nothing to choose. */
  invoice?: Collecting;
}

/** A payment form's `invoiceId`. A customer who owes pays that, unless the person says otherwise. */
export function PaysField({ customerId, invoice }: Props): ReactNode {
  const { data: debts = [] } = useRead("debts", customerId ?? "", { enabled: Boolean(customerId) && !invoice });
  if (invoice) {
    return (
      <p className="rounded-lg bg-subtle px-3 py-2">
        <input type="hidden" name="invoiceId" value={invoice.id} />
        It pays invoice <strong>{invoice.reference}</strong>, which has {formatMoney(invoice.amount)} to collect.
      </p>
    );
  }
  if (!customerId) return null;
  // Also while their invoices are being read, so that a quick Enter makes no plain sale.
  if (debts.length === 0) return <input type="hidden" name="invoiceId" value={ANY_INVOICES} />;
  const owed = debts.reduce((sum, { outstanding }) => sum + outstanding, 0);
  return (
    <SelectField key={customerId} name="invoiceId" label="It pays" hint={`They owe ${formatMoney(owed)}.`}>
      {debts.length > 1 && <option value={ALL_INVOICES}>Their oldest invoices first</option>}
      {debts.map((debt) => (
        <option key={debt.id} value={debt.id}>
          {debt.reference}: {describeOwed(debt)}
        </option>
      ))}
      <option value={NO_INVOICE}>No invoice: it is for something else</option>
    </SelectField>
  );
}

export function describeOwed({ outstanding, dueOn, reserved }: Debt): string {
  return `${formatMoney(outstanding)}, due ${formatDay(dueOn)}${reserved > 0 ? ", being collected" : ""}`;
}
