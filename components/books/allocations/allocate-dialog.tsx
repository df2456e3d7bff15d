"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import { describeOwed } from "@/components/movements/payments/pays-field";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { useRead } from "@/components/shell/use-read";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import { quotedIn } from "@/lib/movements/payments/quotes";
import { spread } from "@/lib/movements/payments/rules";
import type { Choice } from "@/lib/platform/lists/choices";

interface Props {
  id: string;
  amount: number;
  /** Its reference, or a bank line's description. */
  text: string;
  /** A payment's customer, whose it stays. */
  customerId: string | null;
  allocate: Action<{ id: string }>;
}

export function AllocateDialog(props: Props): ReactNode {
  return (
    <Dialog title={`Allocate ${formatMoney(props.amount)} to invoices`} trigger="Allocate">
      <AllocateForm {...props} />
    </Dialog>
  );
}

function AllocateForm({ id, amount, text, customerId, allocate }: Props): ReactNode {
  const [customer, setCustomer] = useState<Choice | undefined>(customerId ? { id: customerId, label: "" } : undefined);
  const { data: likely = [] } = useRead("likelyDebtors", `${amount} ${text.slice(0, 150)}`, { enabled: !customerId });
  return (
    <DialogForm submit={allocate} submitLabel="Allocate" onDone={() => {}}>
      <input type="hidden" name="id" value={id} />
      <p className="rounded-lg bg-subtle px-3 py-2">{text}</p>
      <CustomerPicker read="customers" fixed={customerId !== null} value={customer} onChange={setCustomer} />
      {!customer && likely.length > 0 && (
        <fieldset className="grid min-w-0 gap-1.5">
          <legend className="mb-1 font-medium">It could be from</legend>
          {likely.map((each) => (
            <button
              key={each.id}
              type="button"
              onClick={() => setCustomer(each)}
              className="flex flex-wrap items-baseline justify-between gap-x-3 rounded-lg border px-3 py-2 text-left hover:bg-subtle"
            >
              {each.label} <span className="text-soft text-xs">{each.why}</span>
            </button>
          ))}
        </fieldset>
      )}
      {customer && <Parts key={customer.id} customerId={customer.id} amount={amount} text={text} />}
    </DialogForm>
  );
}

/** It starts with the invoices that the text quotes, then one of the same amount, and then the oldest. */
function Parts({ customerId, amount, text }: { customerId: string; amount: number; text: string }): ReactNode {
  const { data: debts, error } = useRead("debts", customerId);
  if (!debts) return <p className="text-soft">{error?.message ?? "Reading their invoices…"}</p>;
  if (debts.length === 0)
    return <p className="text-soft">They owe nothing. It becomes their credit, and pays their next invoice.</p>;
  const same = debts.filter(({ outstanding }) => outstanding === amount);
  const parts = spread(amount, [...new Set([...quotedIn(text, debts), ...same, ...debts])], (debt) => debt.outstanding);
  return (
    <>
      {debts.map((debt) => {
        const part = parts.find(({ row }) => row === debt);
        return (
          <AmountField
            key={debt.id}
            name={`parts.${debt.id}`}
            label={debt.reference}
            hint={describeOwed(debt)}
            defaultValue={part && toQuantity(part.amount)}
          />
        );
      })}
      <p className="text-soft">Any rest pays their oldest invoices, and then is their credit.</p>
    </>
  );
}
