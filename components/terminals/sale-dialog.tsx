"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import type { Choice, Choices } from "@/lib/lists/choices";
import { formatMoney } from "@/lib/money/format";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { Action } from "@/lib/result";
import type { TerminalRow } from "@/lib/terminals/list";
import type { SalePlan } from "@/lib/terminals/review";
import { KIND_LABELS } from "@/lib/terminals/words";

interface Props {
  terminals: TerminalRow[];
  review: Action<SalePlan>;
  create: Action<{ id: string }>;
  searchCustomers: Action<Choices, string>;
}

export function SaleDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="New sale"
      trigger={
        <Button variant="primary">
          <Plus /> New sale
        </Button>
      }
    >
      <SaleForm {...props} />
    </Dialog>
  );
}

function SaleForm({ terminals, review, create, searchCustomers }: Props): ReactNode {
  const [customer, setCustomer] = useState<Choice>();
  const labels = Object.fromEntries(terminals.map(({ id, name, open }) => [id, open ? `${name} (busy)` : name]));
  return (
    <DialogForm submit={create} submitLabel="Send to terminal" review={{ action: review, show: showSale }}>
      <div className="grid gap-4 sm:grid-cols-2">
        <AmountField />
        <AmountField name="tip" label="Tip" optional />
        <SelectField name="terminalId" label="Terminal">
          <Options labels={labels} />
        </SelectField>
        <SelectField name="kind" label="Kind">
          <Options labels={KIND_LABELS} />
        </SelectField>
      </div>
      <TextField
        name="reference"
        label="Reference"
        hint={`For your own records. Up to ${REFERENCE_LENGTH} characters.`}
      />
      <CustomerPicker optional search={searchCustomers} value={customer} onChange={setCustomer} />
    </DialogForm>
  );
}

function showSale({ terminal, kind, tip, total, reference, customerName }: SalePlan): ReactNode {
  return (
    <>
      <Facts
        layout="rows"
        facts={{
          Total: formatMoney(total),
          "Tip included": tip > 0 && formatMoney(tip),
          Terminal: terminal.name,
          Customer: customerName,
          Reference: reference,
        }}
      />
      <p className="text-soft">
        {kind === "sale"
          ? "The money is taken when the customer presents their card."
          : "The money is only held on the card. Capture it within 30 days, or it goes back."}
      </p>
    </>
  );
}
