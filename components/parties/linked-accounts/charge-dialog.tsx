"use client";

import type { ReactNode } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { PaysField } from "@/components/movements/payments/pays-field";
import { ShopFields } from "@/components/platform/shop/fields";
import { describeAccount } from "@/lib/base/banks";
import { formatMoney } from "@/lib/base/money/format";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH } from "@/lib/base/references";
import { type Collecting, startOf } from "@/lib/movements/payments/renewal";
import type { ChargeReview } from "@/lib/movements/rails/linked-account/review";

interface Props extends ReviewedActions<ChargeReview> {
  accountId: string;
  customerId: string;
  invoice?: Collecting;
  /** False while the bank needs the customer first. */
  ready: boolean;
}

export function ChargeDialog({ accountId, customerId, invoice, ready, review, create }: Props): ReactNode {
  return (
    <Dialog
      title={invoice ? "Charge their linked account" : "Charge this account"}
      trigger={invoice ? "Charge account" : <AddButton>Charge</AddButton>}
    >
      <DialogForm submit={create} submitLabel="Confirm charge" review={{ action: review, show: showCharge }}>
        <input type="hidden" name="accountId" value={accountId} />
        <PaysField customerId={customerId} invoice={invoice} />
        <Pair>
          <AmountField defaultValue={startOf(invoice).amount} />
          <TextField
            name="reference"
            label="Reference"
            defaultValue={startOf(invoice).reference}
            hint={`On your statement. Up to ${REFERENCE_LENGTH} characters.`}
          />
        </Pair>
        <SelectField name="when" label="When" defaultValue={ready ? "now" : "customer"}>
          <option value="now" disabled={!ready}>
            Now, from this account
          </option>
          <option value="customer">By a link, from the account they choose</option>
        </SelectField>
        <TextField
          name="description"
          label="Description"
          optional
          hint="Shown to the customer, if they have to approve it."
        />
        <TextField
          name="payerReference"
          label="On their statement"
          optional
          hint={`Up to ${PAYER_REFERENCE_LENGTH} characters. Your name, if left blank.`}
        />
        <ShopFields />
      </DialogForm>
    </Dialog>
  );
}

function showCharge(charge: ChargeReview): ReactNode {
  const now = charge.when === "now";
  return (
    <>
      <Facts
        facts={{
          Amount: formatMoney(charge.amount),
          Customer: charge.customerName,
          From: now ? describeAccount(charge) : "The account they choose",
          Pays: charge.pays.join(", "),
          Reference: charge.reference,
        }}
      />
      <p className="text-soft">
        {now
          ? "The money is taken at once, unless the bank wants the customer to approve it."
          : "You get a link to send them. Nothing is taken until they choose an account."}
      </p>
    </>
  );
}
