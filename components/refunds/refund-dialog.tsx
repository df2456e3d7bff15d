"use client";

import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ApprovalWarning } from "@/components/approvals/warning";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, Options, SelectField, TextField } from "@/components/form/fields";
import { CLEARING_LABELS, ClearingField } from "@/components/movements/clearing";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import { formatMoney, toQuantity } from "@/lib/money/format";
import { METHODS } from "@/lib/payments/methods";
import { isCard, payerAccount } from "@/lib/payments/rules";
import type { RefundReview } from "@/lib/refunds/review";
import { REFERENCE_LENGTH, REFUND_REASONS } from "@/lib/refunds/rules";
import type { Action } from "@/lib/result";
import type { Method } from "@/lib/status/types";

interface Props {
  payment: {
    id: string;
    method: Method;
    left: number;
    refundCount: number;
    payerBank: string | null;
    payerLast4: string | null;
  };
  review: Action<RefundReview>;
  create: Action<{ id: string }>;
}

export function RefundDialog({ payment, review, create }: Props): ReactNode {
  // The refunds that this person knows of. A live update does not count as knowing: they may not have looked.
  const [refundsSeen, setRefundsSeen] = useState(payment.refundCount);

  const byTransfer = METHODS[payment.method].refunds === "transfer";

  const show = (refund: RefundReview) => (
    <>
      <Facts
        layout="rows"
        facts={{
          Amount: formatMoney(refund.amount),
          To: payerAccount(payment) ?? (isCard(payment.method) ? "The card that paid" : "The account that paid"),
          Reason: REFUND_REASONS[refund.reason],
          Clearing: refund.clearing && CLEARING_LABELS[refund.clearing],
          "On their statement": byTransfer && refund.reference,
          "Left afterwards": formatMoney(refund.leftAfter),
        }}
      />
      <ApprovalWarning reason={refund.approval} />
      <p className="text-soft">
        {isCard(payment.method) || payment.method === "terminal"
          ? "It goes back to the card"
          : "It is paid from your float"}
        , and cannot be taken back.
      </p>
    </>
  );

  return (
    <Dialog
      title="Refund payment"
      trigger={
        payment.left > 0 && (
          <Button variant="primary">
            <Undo2 /> Refund
          </Button>
        )
      }
    >
      <DialogForm
        submit={create}
        submitLabel="Send refund"
        review={{ action: review, show }}
        onDone={() => setRefundsSeen(refundsSeen + 1)}
        onFailure={({ code, fields }) => code === "changed" && setRefundsSeen(Number(fields.refundsSeen))}
      >
        <input type="hidden" name="paymentId" value={payment.id} />
        <input type="hidden" name="refundsSeen" value={refundsSeen} />
        <AmountField defaultValue={toQuantity(payment.left)} hint={`${formatMoney(payment.left)} is left to refund.`} />
        <SelectField name="reason" label="Reason">
          <Options labels={REFUND_REASONS} />
        </SelectField>
        {byTransfer && (
          <>
            <ClearingField kind="refund" bank={payment.payerBank} />
            <TextField
              name="reference"
              label="On their statement"
              optional
              hint={`Up to ${REFERENCE_LENGTH} characters.`}
            />
          </>
        )}
      </DialogForm>
    </Dialog>
  );
}
