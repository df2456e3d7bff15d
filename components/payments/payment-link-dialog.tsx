"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Choice, Choices } from "@/lib/lists/choices";
import { toQuantity } from "@/lib/money/format";
import type { EarlierLink } from "@/lib/payments/renewal";
import {
  DEFAULT_EXPIRY,
  EXPIRIES,
  PAY_BY,
  PAYER_REFERENCE_LENGTH,
  type PayBy,
  REFERENCE_LENGTH,
} from "@/lib/payments/rules";
import type { Action } from "@/lib/result";

export interface LinkPreset {
  customer?: Choice;
  /** A link that closed unpaid, whose values the form starts from. */
  earlier?: EarlierLink;
}

interface Props extends LinkPreset {
  create: Action<{ id: string }>;
  searchCustomers: Action<Choices, string>;
  searchConnections: Action<Choices, string>;
  /** The ways of paying that some connection allows. */
  offers: PayBy[];
}

export function PaymentLinkDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="New payment link"
      trigger={
        <Button variant="primary">
          <Plus /> New payment link
        </Button>
      }
    >
      <PaymentLinkForm {...props} />
    </Dialog>
  );
}

function PaymentLinkForm({
  create,
  searchCustomers,
  searchConnections,
  customer: preset,
  earlier,
  offers,
}: Props): ReactNode {
  const [payBy, setPayBy] = useState(offers.find((offer) => offer === earlier?.payBy) ?? offers[0] ?? "bank");
  const direct = payBy === "card" || payBy === "hold";
  const [customer, setCustomer] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create link">
      <AmountField defaultValue={earlier && toQuantity(earlier.amount)} />
      {offers.length > 1 && (
        <SelectField
          name="payBy"
          label="Paid by"
          value={payBy}
          onChange={(event) => setPayBy(event.target.value as PayBy)}
          hint={payBy === "card_page" ? "Stitch must have enabled cards for your client." : undefined}
        >
          <Options labels={Object.fromEntries(offers.map((offer) => [offer, PAY_BY[offer]]))} />
        </SelectField>
      )}
      <TextField
        name="reference"
        label="Reference"
        placeholder="Such as an invoice number"
        defaultValue={earlier?.reference}
        hint={`On your bank statement. Up to ${REFERENCE_LENGTH} characters.`}
      />
      <CustomerPicker optional search={searchCustomers} value={customer} onChange={setCustomer} />
      <TextField
        name="description"
        label="Description"
        defaultValue={earlier?.description ?? undefined}
        optional
        hint="Shown on the page where they pay."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          name="payerReference"
          label="On their statement"
          defaultValue={earlier?.payerReference}
          optional
          hint={`Up to ${PAYER_REFERENCE_LENGTH} characters. Your name, if left blank.`}
        />
        <SelectField name="expiry" label="Expires" defaultValue={DEFAULT_EXPIRY}>
          {Object.entries(EXPIRIES).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </SelectField>
      </div>
      <ConnectionField search={searchConnections} scope={direct ? "transaction_initiate" : "client_paymentrequest"} />
    </DialogForm>
  );
}
