"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ApprovalWarning } from "@/components/approvals/warning";
import { AccountFields } from "@/components/beneficiaries/account-fields";
import { ConnectionField } from "@/components/connections/connection-field";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, TextField } from "@/components/form/fields";
import { Picker } from "@/components/form/picker";
import { CLEARING_LABELS, ClearingField } from "@/components/movements/clearing";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import { describeAccount } from "@/lib/banks";
import type { BeneficiaryChoice } from "@/lib/beneficiaries/list";
import type { Choices } from "@/lib/lists/choices";
import { formatMoney } from "@/lib/money/format";
import type { PayoutReview } from "@/lib/payouts/review";
import type { Action } from "@/lib/result";

interface Props {
  review: Action<PayoutReview>;
  create: Action<{ id: string }>;
  search: Action<Choices<BeneficiaryChoice>, string>;
  searchConnections: Action<Choices, string>;
  to?: BeneficiaryChoice;
}

export function PayoutDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="New payout"
      trigger={
        <Button variant="primary">
          <Plus /> New payout
        </Button>
      }
    >
      <PayoutForm {...props} />
    </Dialog>
  );
}

function PayoutForm({ review, create, search, searchConnections, to }: Props): ReactNode {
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
      <Picker
        name="beneficiaryId"
        label="Beneficiary"
        none="A new account"
        search={search}
        value={saved}
        onChange={choose}
      />
      {!saved && (
        <div className="grid gap-4 rounded-lg bg-subtle p-3">
          <AccountFields prefix="beneficiary." onBank={setBank} />
          <label className="flex min-h-6 items-center gap-2">
            <input type="checkbox" name="save" defaultChecked className="size-4 accent-accent-solid" /> Save for next
            time
          </label>
        </div>
      )}
      <PayoutFields bank={saved?.bank ?? bank} searchConnections={searchConnections} />
    </DialogForm>
  );
}

/** What a payout asks for, whoever it goes to. */
export function PayoutFields({
  bank,
  searchConnections,
}: { bank: string | null } & Pick<Props, "searchConnections">): ReactNode {
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <AmountField />
        <TextField name="reference" label="Reference" hint="On their statement. Up to 20 characters." />
      </div>
      <ClearingField kind="payout" bank={bank} />
      <ConnectionField search={searchConnections} scope="client_disbursement" />
    </>
  );
}

export function showPayout(payout: PayoutReview): ReactNode {
  return (
    <>
      <Facts
        layout="rows"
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
