"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, Pair, TextField } from "@/components/base/form/fields";
import { Picker } from "@/components/base/form/picker";
import { AddButton } from "@/components/base/ui/add-button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ApprovalWarning } from "@/components/engine/approvals/warning";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import { CLEARING_LABELS, ClearingField } from "@/components/engine/status/clearing";
import { AccountFields } from "@/components/parties/beneficiaries/account-fields";
import { describeAccount } from "@/lib/base/banks";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import type { PayoutReview } from "@/lib/movements/payouts/review";
import type { BeneficiaryChoice } from "@/lib/parties/beneficiaries/list";

interface Props extends ReviewedActions<PayoutReview> {
  to?: BeneficiaryChoice;
  /** A customer's credit that it is to give back. */
  credit?: { id: string; amount: number };
}

export function PayoutDialog(props: Props): ReactNode {
  return (
    <Dialog
      title={props.credit ? "Refund credit by payout" : "New payout"}
      trigger={props.credit ? "Refund by payout" : <AddButton>New payout</AddButton>}
    >
      <PayoutForm {...props} />
    </Dialog>
  );
}

function PayoutForm({ review, create, to, credit }: Props): ReactNode {
  const [saved, setSaved] = useState(to);
  const [bank, setBank] = useState<string | null>(null);
  function choose(choice: BeneficiaryChoice | undefined): void {
    setSaved(choice);
    setBank(null);
  }
  return (
    <DialogForm
      submit={create}
      submitLabel="Send payout"
      review={{ action: review, show: showPayout, bind: ({ accountSeen }) => ({ accountSeen }) }}
    >
      {credit && (
        <p className="text-soft">
          <input type="hidden" name="creditOf" value={credit.id} />
          This money cannot go back the way that it came. Confirm the account with the customer, on a number that you
          already have.
        </p>
      )}
      <Picker
        name="beneficiaryId"
        label="Beneficiary"
        none="A new account"
        read="beneficiaries"
        value={saved}
        onChange={choose}
      />
      {!saved && (
        <div className="grid gap-4 rounded-lg bg-subtle p-3">
          <AccountFields prefix="beneficiary." onBank={setBank} />
          <label className="flex min-h-6 items-center gap-2">
            <input type="checkbox" name="save" defaultChecked={!credit} className="size-4 accent-accent-solid" /> Save
            for next time
          </label>
        </div>
      )}
      <PayoutFields bank={saved?.bank ?? bank} amount={credit?.amount} />
    </DialogForm>
  );
}

/** What a payout asks for, whoever it goes to. */
export function PayoutFields({ bank, amount }: { bank: string | null; amount?: number }): ReactNode {
  return (
    <>
      <Pair>
        <AmountField defaultValue={amount ? toQuantity(amount) : undefined} />
        <TextField name="reference" label="Reference" hint="On their statement. Up to 20 characters." />
      </Pair>
      <ClearingField kind="payout" bank={bank} />
      <ConnectionField scope="client_disbursement" />
    </>
  );
}

export function showPayout(payout: PayoutReview): ReactNode {
  return (
    <>
      <Facts
        facts={{
          Amount: formatMoney(payout.amount),
          To: payout.name,
          Account: describeAccount(payout),
          Reference: payout.reference,
          Clearing: CLEARING_LABELS[payout.clearing],
        }}
      />
      {payout.warnings.map((warning) => (
        <Callout key={warning} tone="warn">
          {warning}
        </Callout>
      ))}
      <ApprovalWarning reason={payout.approval} />
      {payout.pause && (
        <Callout tone="warn" title="It will probably be paused">
          {payout.pause === "float_too_low"
            ? `The float holds ${formatMoney(payout.floatBalance ?? 0)}. This payout would wait for a top-up, and hold up every later one.`
            : "Earlier ones are waiting for the float, and Stitch pays in order."}
        </Callout>
      )}
      <p className="text-soft">It is paid from your float. Once the bank has it, it cannot be taken back.</p>
    </>
  );
}
