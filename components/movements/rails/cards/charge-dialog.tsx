"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField, TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { PaysField } from "@/components/movements/payments/pays-field";
import { formatMoney } from "@/lib/base/money/format";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import type { Action } from "@/lib/base/result";
import { type Collecting, startOf } from "@/lib/movements/payments/renewal";
import type { CardChargeReview } from "@/lib/movements/rails/cards/charge";
import type { CardRow } from "@/lib/movements/rails/cards/list";

interface Props {
  card: Pick<CardRow, "id" | "name">;
  customerId: string;
  invoice?: Collecting;
  capture: "now" | "later";
  review: Action<CardChargeReview>;
  charge: Action<{ id: string }>;
}

export function CardChargeDialog({ card, customerId, invoice, capture, review, charge }: Props): ReactNode {
  const verb = capture === "now" ? "Charge" : "Hold";
  const show = ({ amount, reference, pays }: CardChargeReview): ReactNode => (
    <>
      <Facts facts={{ Amount: formatMoney(amount), Card: card.name, Pays: pays.join(", "), Reference: reference }} />
      <p className="text-soft">
        {capture === "now"
          ? "It is taken at once, without asking the customer."
          : "It is reserved for 72 hours. Nothing is taken until you capture it."}
      </p>
    </>
  );
  return (
    <Dialog
      title={capture === "now" ? `Charge ${card.name}` : `Hold money on ${card.name}`}
      trigger={invoice ? "Charge card" : verb}
    >
      <DialogForm submit={charge} submitLabel={`${verb} now`} review={{ action: review, show }}>
        <input type="hidden" name="cardId" value={card.id} />
        <input type="hidden" name="capture" value={capture} />
        <PaysField customerId={customerId} invoice={invoice} />
        <AmountField defaultValue={startOf(invoice).amount} />
        <TextField
          name="reference"
          label="Reference"
          defaultValue={startOf(invoice).reference}
          hint={`Up to ${REFERENCE_LENGTH} characters.`}
        />
        <TextField name="description" label="Description" optional />
      </DialogForm>
    </Dialog>
  );
}
