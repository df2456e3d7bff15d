"use client";

import type { ReactNode } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, TextField } from "@/components/base/form/fields";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ApprovalWarning } from "@/components/engine/approvals/warning";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import type { CreditReview } from "@/lib/billing/invoices/credit";

interface Props {
  id: string;
  outstanding: number;
  approval: ApprovalReason | null;
  end: Action<{ id: string }>;
}

export function VoidDialog(props: Props): ReactNode {
  return (
    <Dialog title="Void this invoice?" trigger="Void">
      <EndForm {...props} label="Void invoice">
        Void an invoice that should not have been issued. Its sale of {formatMoney(props.outstanding)} is taken back,
        and its number stays taken.
      </EndForm>
    </Dialog>
  );
}

export function WriteOffDialog(props: Props): ReactNode {
  return (
    <Dialog title="Write off this invoice?" trigger="Write off">
      <EndForm {...props} label="Write off invoice">
        The {formatMoney(props.outstanding)} that is outstanding becomes a bad debt. Money that still comes for it is
        booked as recovered.
      </EndForm>
    </Dialog>
  );
}

function EndForm({ id, approval, end, label, children }: Props & { label: string; children: ReactNode }): ReactNode {
  return (
    <DialogForm submit={end} submitLabel={approval ? "Ask for approval" : label} tone="danger">
      <input type="hidden" name="id" value={id} />
      <p>{children} Its links and unsent debits are withdrawn. This cannot be undone.</p>
      <TextField name="reason" label="Reason" />
      <ApprovalWarning reason={approval} />
    </DialogForm>
  );
}

export function CreditDialog({
  id,
  most,
  review,
  create,
}: ReviewedActions<CreditReview> & { id: string; most: number }): ReactNode {
  return (
    <Dialog title="New credit note" trigger="Credit note">
      <DialogForm submit={create} submitLabel="Issue credit note" review={{ action: review, show: showCredit }}>
        <input type="hidden" name="id" value={id} />
        <AmountField hint={`Up to ${formatMoney(most)}.`} />
        <TextField name="reason" label="Reason" hint="The customer sees it on the credit note." />
      </DialogForm>
    </Dialog>
  );
}

function showCredit({ amount, reason, outstanding, freed, approval }: CreditReview): ReactNode {
  return (
    <>
      <Facts facts={{ Amount: formatMoney(amount), Reason: reason, "Then outstanding": formatMoney(outstanding) }} />
      {freed > 0 && (
        <Callout tone="info">
          {formatMoney(freed)} of it has been paid. That goes to their other invoices, or stays as credit, which you can
          refund from the payment.
        </Callout>
      )}
      <ApprovalWarning reason={approval} />
    </>
  );
}
