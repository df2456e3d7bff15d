"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Adjustment } from "@/db/schema/adjustments";
import { toQuantity } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { FloatProof } from "@/lib/books/float/get";
import { BOOKINGS, type Booking, describeDifference } from "@/lib/books/float/rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

interface Props {
  submit: Action<{ id: string }>;
  openingDay: string;
}

type DifferenceProps = Props & { float: FloatProof["floats"][number] };

const stay = () => {};

const labelsOf = (bookings: Booking[]) => Object.fromEntries(bookings.map((each) => [each, BOOKINGS[each].label]));

export function DifferenceDialog(props: DifferenceProps): ReactNode {
  return (
    <Dialog
      title="Book the difference"
      trigger={props.float.offer && <Button variant="primary">Book the difference</Button>}
    >
      <DifferenceForm {...props} />
    </Dialog>
  );
}

function DifferenceForm({ submit, float, openingDay }: DifferenceProps): ReactNode {
  // It books the difference that it opened with. The server refuses that if it has changed since.
  const [{ connectionId, connectionName, reading, offer }] = useState(float);
  const [chosen, choose] = useState<Booking>();
  if (!reading || !offer) return null;
  const more = reading.unexplained > 0;
  const opening = more ? "opening" : "opening_overdrawn";
  const what = chosen ?? (offer.first ? opening : more ? "top_up" : "fee");
  const isOpening = BOOKINGS[what].kind === "opening";
  const choices = (Object.keys(BOOKINGS) as Booking[]).filter(
    (each) => BOOKINGS[each].kind !== "opening" || (each === opening && !offer.opened),
  );
  return (
    <DialogForm submit={submit} submitLabel="Book" onDone={stay}>
      <input type="hidden" name="connectionId" value={connectionId} />
      <input type="hidden" name="seen" value={offer.seen} />
      <p>
        The float at {connectionName} holds {describeDifference(reading)} than the ledger. Booking moves no money.
      </p>
      <SelectField name="what" label="It is" value={what} onChange={choose}>
        <Options labels={labelsOf(choices)} />
      </SelectField>
      <Pair>
        <AmountField
          hint="Any rest stays unexplained."
          defaultValue={reading.doubt > 0 ? "" : toQuantity(Math.abs(reading.unexplained))}
        />
        <TextField
          key={String(isOpening)}
          name="day"
          label="Day"
          type="date"
          max={reading.day}
          defaultValue={isOpening ? openingDay : offer.day}
        />
      </Pair>
      <TextField name="note" label="Note" hint="How you know, such as the line on a statement." />
    </DialogForm>
  );
}

type OpeningProps = Props & Pick<FloatProof, "connections" | "floats">;

export function OpeningDialog(props: OpeningProps): ReactNode {
  return (
    <Dialog title="Book an opening balance" trigger="Other opening balances">
      <OpeningForm {...props} />
    </Dialog>
  );
}

function OpeningForm({ submit, openingDay, connections, floats }: OpeningProps): ReactNode {
  const [account, setAccount] = useState<Adjustment["account"]>("bank");
  // A float that is read gets its opening balance from its difference, which cannot be booked twice.
  const unread = Object.entries(connections).filter(([id]) => !floats.some((each) => each.connectionId === id));
  const whose = { bank: {}, clearing: connections, float: Object.fromEntries(unread) };
  const accounts = (["bank", "clearing", "float"] as const).filter(
    (each) => each === "bank" || Object.keys(whose[each]).length > 0,
  );
  return (
    <DialogForm submit={submit} submitLabel="Book" onDone={stay}>
      <p>What an account held before the first thing that Paydesk knows of. Booking moves no money.</p>
      <Pair>
        <SelectField name="account" label="Account" value={account} onChange={setAccount}>
          <Options labels={Object.fromEntries(accounts.map((each) => [each, ACCOUNT_NAMES[each]]))} />
        </SelectField>
        <SelectField name="what" label="It was">
          <Options labels={{ opening: "Above zero", opening_overdrawn: "Below zero" }} />
        </SelectField>
      </Pair>
      {account !== "bank" && (
        <SelectField name="connectionId" label="Connection">
          <Options labels={whose[account]} />
        </SelectField>
      )}
      <Pair>
        <AmountField />
        <TextField name="day" label="At the start of" type="date" defaultValue={openingDay} />
      </Pair>
      <TextField name="note" label="Note" hint="How you know, such as the balance on a statement." />
    </DialogForm>
  );
}
