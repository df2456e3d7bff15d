"use client";

import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ApprovalWarning } from "@/components/engine/approvals/warning";
import { CLEARING_LABELS, ClearingField } from "@/components/engine/status/clearing";
import { formatMoney } from "@/lib/base/money/format";
import type { Method } from "@/lib/base/types/movements";
import { REFUND_REASONS } from "@/lib/base/types/movements";
import { payerAccount } from "@/lib/movements/payments/rules";
import type { RefundReview } from "@/lib/movements/refunds/review";
import { describeDebt, REFERENCE_LENGTH } from "@/lib/movements/refunds/rules";
import { AmountAndDebt } from "./debt-field";

interface Props extends ReviewedActions<RefundReview> {
  payment: {
    id: string;
    method: Method;
    left: number;
    credit: number | null;
    refundCount: number;
    payerBank: string | null;
    payerLast4: string | null;
  };
  /** It is opened to give back the credit alone. */
  creditOnly?: boolean;
  /** Paid from the float, at a chosen speed. */
  byTransfer: boolean;
  byCard: boolean;
}

export function RefundDialog({ payment, creditOnly, byTransfer, byCard, review, create }: Props): ReactNode {
  const show = (refund: RefundReview) => (
    <>
      <Facts
        facts={{
          Amount: formatMoney(refund.amount),
          To: payerAccount(payment) ?? (byCard ? "The card that paid" : "The account that paid"),
          Reason: REFUND_REASONS[refund.reason],
          Clearing: refund.clearing && CLEARING_LABELS[refund.clearing],
          "On their statement": byTransfer && refund.reference,
          "Left afterwards": formatMoney(refund.leftAfter),
        }}
      />
      {refund.fromInvoices > 0 && <Callout tone="info">{describeDebt(refund)}</Callout>}
      <ApprovalWarning reason={refund.approval} />
      <p className="text-soft">
        {byCard
          ? "It goes back to the card"
          : payment.method === "bnpl"
            ? "It goes back the way that it came"
            : "It is paid from your float"}
        , and cannot be taken back.
      </p>
    </>
  );

  return (
    <Dialog
      title="Refund payment"
      trigger={
        creditOnly
          ? "Refund credit"
          : payment.left > 0 && (
              <Button variant="primary">
                <Undo2 /> Refund
              </Button>
            )
      }
    >
      <DialogForm submit={create} submitLabel="Send refund" review={{ action: review, show }} onDone={() => {}}>
        <input type="hidden" name="paymentId" value={payment.id} />
        <RefundsSeen count={payment.refundCount} />
        <AmountAndDebt
          start={(creditOnly && payment.credit) || payment.left}
          left={payment.left}
          credit={payment.credit}
        />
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

/** As it was when the dialog opened. A live update does not count as knowing: they may not have looked. */
function RefundsSeen({ count }: { count: number }): ReactNode {
  const [seen] = useState(count);
  return <input type="hidden" name="refundsSeen" value={seen} />;
}
