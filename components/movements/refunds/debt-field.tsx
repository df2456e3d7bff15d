"use client";

import { type ReactNode, use, useState } from "react";
import { AmountField, ErrorsContext, Options, SelectField } from "@/components/base/form/fields";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import { parseAmount } from "@/lib/base/money/parse";

const ANSWERS = { "": "Choose…", true: "Yes: the invoice is open again", false: "No: give a credit note" };

interface Props {
  start: number;
  left: number;
  /** How much of the payment is the customer's credit. Null if it is on no account. */
  credit: number | null;
}

/** A refund's amount, and once that reaches beyond the payment's credit, whether the debt stands. */
export function AmountAndDebt({ start, left, credit }: Props): ReactNode {
  const [amount, setAmount] = useState(start);
  // The server knows of an allocation that is newer than this page.
  const [demanded, setDemanded] = useState(false);
  if (use(ErrorsContext).debtStands && !demanded) setDemanded(true);

  const ofCredit = credit ? ` ${formatMoney(credit)} of it is the customer's credit, which goes first.` : "";
  return (
    <>
      <div
        onChange={({ target }) => {
          const typed = parseAmount((target as HTMLInputElement).value);
          if ("cents" in typed) setAmount(typed.cents);
        }}
      >
        <AmountField defaultValue={toQuantity(start)} hint={`${formatMoney(left)} is left to refund.${ofCredit}`} />
      </div>
      {(demanded || (credit !== null && amount > credit)) && (
        <SelectField name="debtStands" label="Does the customer still owe it?" hint="This money has paid an invoice.">
          <Options labels={ANSWERS} />
        </SelectField>
      )}
    </>
  );
}
