"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { PaysField } from "@/components/movements/payments/pays-field";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { formatMoney } from "@/lib/base/money/format";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import type { TerminalRow } from "@/lib/movements/rails/terminals/list";
import type { SaleReview } from "@/lib/movements/rails/terminals/review";
import { KIND_LABELS } from "@/lib/movements/rails/terminals/words";
import type { Choice } from "@/lib/platform/lists/choices";

interface Props extends ReviewedActions<SaleReview> {
  terminals: TerminalRow[];
}

export function SaleDialog(props: Props): ReactNode {
  return (
    <Dialog title="New sale" trigger={<AddButton>New sale</AddButton>}>
      <SaleForm {...props} />
    </Dialog>
  );
}

function SaleForm({ terminals, review, create }: Props): ReactNode {
  const [customer, setCustomer] = useState<Choice>();
  const labels = Object.fromEntries(terminals.map(({ id, name, open }) => [id, open ? `${name} (busy)` : name]));
  return (
    <DialogForm submit={create} submitLabel="Send to terminal" review={{ action: review, show: showSale }}>
      <Pair>
        <AmountField />
        <AmountField name="tip" label="Tip" optional />
        <SelectField name="terminalId" label="Terminal">
          <Options labels={labels} />
        </SelectField>
        <SelectField name="kind" label="Kind">
          <Options labels={KIND_LABELS} />
        </SelectField>
      </Pair>
      <TextField
        name="reference"
        label="Reference"
        hint={`For your own records. Up to ${REFERENCE_LENGTH} characters.`}
      />
      <CustomerPicker optional read="customers" value={customer} onChange={setCustomer} />
      <PaysField customerId={customer?.id} />
    </DialogForm>
  );
}

function showSale({ terminal, kind, tip, total, reference, customerName, pays }: SaleReview): ReactNode {
  return (
    <>
      <Facts
        facts={{
          Total: formatMoney(total),
          "Tip included": tip > 0 && formatMoney(tip),
          Terminal: terminal.name,
          Customer: customerName,
          Pays: pays.join(", "),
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
