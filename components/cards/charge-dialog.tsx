"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import type { CardChargeReview } from "@/lib/cards/charge";
import type { CardRow } from "@/lib/cards/list";
import { formatMoney } from "@/lib/money/format";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { Action } from "@/lib/result";

interface Props {
  card: Pick<CardRow, "id" | "name">;
  capture: "now" | "later";
  review: Action<CardChargeReview>;
  charge: Action<{ id: string }>;
}

export function CardChargeDialog({ card, capture, review, charge }: Props): ReactNode {
  const verb = capture === "now" ? "Charge" : "Hold";
  const show = ({ amount, reference }: CardChargeReview): ReactNode => (
    <>
      <Facts layout="rows" facts={{ Amount: formatMoney(amount), Card: card.name, Reference: reference }} />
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
      trigger={<Button>{verb}</Button>}
    >
      <DialogForm submit={charge} submitLabel={`${verb} now`} review={{ action: review, show }}>
        <input type="hidden" name="cardId" value={card.id} />
        <input type="hidden" name="capture" value={capture} />
        <AmountField />
        <TextField name="reference" label="Reference" hint={`Up to ${REFERENCE_LENGTH} characters.`} />
        <TextField name="description" label="Description" optional />
      </DialogForm>
    </Dialog>
  );
}
