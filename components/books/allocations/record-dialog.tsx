"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Picker } from "@/components/base/form/picker";
import { Dialog } from "@/components/base/ui/dialog";
import { toQuantity } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { Choice } from "@/lib/platform/lists/choices";

const WAYS = {
  known: "Money that is in Paydesk",
  seen: "An EFT on no statement yet",
};

interface Props {
  invoiceId: string;
  unpaid: number;
  today: string;
  record: Action<{ id: string }>;
  enter: Action<{ id: string }>;
}

export function RecordPaymentDialog(props: Props): ReactNode {
  return (
    <Dialog title="Record a payment" trigger="Record a payment">
      <RecordForm {...props} />
    </Dialog>
  );
}

function RecordForm({ invoiceId, unpaid, today, record, enter }: Props): ReactNode {
  const [way, setWay] = useState<keyof typeof WAYS>("known");
  const [money, setMoney] = useState<Choice>();
  return (
    <DialogForm submit={way === "known" ? record : enter} submitLabel="Record payment" onDone={() => {}}>
      <input type="hidden" name="invoiceId" value={invoiceId} />
      <SelectField name="way" label="It was paid by" value={way} onChange={setWay}>
        <Options labels={WAYS} />
      </SelectField>
      {way === "known" ? (
        <Picker
          name="id"
          label="Money received"
          none="Payment, deposit or bank line"
          read="unallocated"
          of={invoiceId}
          value={money}
          onChange={setMoney}
        />
      ) : (
        <>
          <Pair>
            <AmountField defaultValue={toQuantity(unpaid)} hint="Exactly as your bank shows it." />
            <TextField name="day" label="Received on" type="date" defaultValue={today} max={today} />
          </Pair>
          <p className="text-soft">
            Only for money that you have seen in your bank account, since a proof of payment can be forged. The
            statement's line takes its place when you import it.
          </p>
        </>
      )}
      <p className="text-soft">Any excess pays their other invoices, and then is their credit.</p>
    </DialogForm>
  );
}
