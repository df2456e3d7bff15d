"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Pair, TextField } from "@/components/base/form/fields";
import { AddButton } from "@/components/base/ui/add-button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { addDays, dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { InvoiceDefaults, InvoiceReview } from "@/lib/billing/invoices/review";
import type { Choice } from "@/lib/platform/lists/choices";
import { LineFields } from "./line-fields";
import { InvoiceLines } from "./lines";

const USUAL_TERM = 30;

interface Props extends ReviewedActions<InvoiceReview>, InvoiceDefaults {
  customer?: Choice;
}

export function InvoiceDialog(props: Props): ReactNode {
  return (
    <Dialog title="New invoice" trigger={props.customer ? "New invoice" : <AddButton>New invoice</AddButton>}>
      <InvoiceForm {...props} />
    </Dialog>
  );
}

function InvoiceForm({ review, create, number, today, registered, customer: fixed }: Props): ReactNode {
  const [customer, setCustomer] = useState(fixed);
  return (
    <DialogForm
      submit={create}
      submitLabel="Issue invoice"
      review={{ action: review, show: showInvoice, bind: ({ reference }) => ({ reference }) }}
    >
      <CustomerPicker read="customers" fixed={Boolean(fixed)} value={customer} onChange={setCustomer} />
      <TextField
        name="reference"
        label="Invoice number"
        placeholder={number}
        hint={`The reference that they pay with.${number ? " Leave it blank for the next one." : ""}`}
      />
      <TextField name="description" label="Description" optional />
      <LineFields registered={registered} />
      <Pair>
        <TextField name="issuedOn" label="Date of issue" type="date" max={today} hint="Today, if it is blank." />
        <TextField name="dueOn" label="Due date" type="date" defaultValue={addDays(today, USUAL_TERM)} />
      </Pair>
    </DialogForm>
  );
}

function showInvoice(invoice: InvoiceReview): ReactNode {
  const { lines, taxed, credit } = invoice;
  return (
    <>
      {lines.length > 0 && <InvoiceLines lines={lines} taxed={taxed} />}
      <Facts
        facts={{
          Amount: formatMoney(invoice.amount),
          "VAT in it": taxed && formatMoney(invoice.vat),
          To: invoice.customerName,
          Number: invoice.reference,
          Description: invoice.description,
          Issued: dayWithYear(invoice.issuedOn),
          Due: dayWithYear(invoice.dueOn),
        }}
      />
      {credit > 0 && <Callout tone="info">{formatMoney(credit)} of their credit goes to it.</Callout>}
      {invoice.overdue && credit < invoice.amount && (
        <Callout tone="warn">It is overdue as soon as it is issued.</Callout>
      )}
      <p className="text-soft">An invoice cannot be edited. To correct one, void it or give a credit note.</p>
    </>
  );
}
