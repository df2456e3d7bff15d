"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Dialog } from "@/components/base/ui/dialog";
import { TickList, TickRow } from "@/components/books/matches/tick-row";
import { formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";

export interface Shortfall {
  id: string;
  reference: string;
  day: string;
  amount: number;
  /** Of what the settlement holds, from 0 to 1. */
  share: number;
}

interface Props {
  shortfalls: Shortfall[];
  submit: Action<{ id: string }>;
}

/** More than this is likelier a mistake than a fee, so a person must tick it. */
const USUAL = 0.05;

export function ConfirmFeesDialog(props: Props): ReactNode {
  return (
    <Dialog title="Confirm fees" trigger={props.shortfalls.length > 0 && "Confirm fees"}>
      <FeesForm {...props} />
    </Dialog>
  );
}

function FeesForm(props: Props): ReactNode {
  // What is confirmed is what was shown when the dialog opened.
  const [shortfalls] = useState(props.shortfalls);
  const [fees, setFees] = useState(shortfalls.filter(({ share }) => share <= USUAL));
  const total = fees.reduce((sum, { amount }) => sum + amount, 0);
  return (
    <DialogForm
      submit={() => props.submit({ fees })}
      submitLabel={`Book ${formatMoney(total)} as fees`}
      onDone={() => {}}
    >
      <p>These settlements are less than what they hold. Tick those whose difference is Stitch's fee.</p>
      <TickList label="Settlements">
        {shortfalls.map((each) => (
          <TickRow
            key={each.id}
            title={each.reference}
            text={`${formatDay(each.day)} · ${(each.share * 100).toFixed(1)}% of what it holds`}
            amount={each.amount}
            ticked={fees.includes(each)}
            onTick={() => setFees(fees.includes(each) ? fees.filter((fee) => fee !== each) : [...fees, each])}
          />
        ))}
      </TickList>
    </DialogForm>
  );
}
