"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import { describeAccount } from "@/lib/banks";
import type { ChargeReview } from "@/lib/charges/review";
import { formatMoney } from "@/lib/money/format";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { Action } from "@/lib/result";

interface Props {
  accountId: string;
  /** False while the bank needs the customer first. */
  ready: boolean;
  review: Action<ChargeReview>;
  create: Action<{ id: string }>;
}

export function ChargeDialog({ accountId, ready, review, create }: Props): ReactNode {
  return (
    <Dialog
      title="Charge this account"
      trigger={
        <Button variant="primary">
          <Plus /> Charge
        </Button>
      }
    >
      <DialogForm submit={create} submitLabel="Confirm charge" review={{ action: review, show: showCharge }}>
        <input type="hidden" name="accountId" value={accountId} />
        <div className="grid gap-4 sm:grid-cols-2">
          <AmountField />
          <TextField
            name="reference"
            label="Reference"
            hint={`On your statement. Up to ${REFERENCE_LENGTH} characters.`}
          />
        </div>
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
      </DialogForm>
    </Dialog>
  );
}

function showCharge(charge: ChargeReview): ReactNode {
  const now = charge.when === "now";
  return (
    <>
      <Facts
        layout="rows"
        facts={{
          Amount: formatMoney(charge.amount),
          Customer: charge.customerName,
          From: now ? describeAccount(charge) : "The account they choose",
          Reference: charge.reference,
        }}
      />
      {charge.waiting > 0 && (
        <Callout
          tone="warn"
          title={`${charge.waiting === 1 ? "An earlier charge is" : `${charge.waiting} earlier charges are`} waiting for this customer`}
        >
          If this one is for the same thing, cancel that first, or they may pay twice.
        </Callout>
      )}
      <p className="text-soft">
        {" "}
        {now
          ? "The money is taken at once, unless the bank wants the customer to approve it."
          : "You get a link to send them. Nothing is taken until they choose an account."}
      </p>
    </>
  );
}
