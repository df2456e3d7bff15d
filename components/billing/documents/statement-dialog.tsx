"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { Pair, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog, DialogBody, DialogFooter, useDialog } from "@/components/base/ui/dialog";
import { documentAddress, usualStart } from "@/lib/billing/documents/rules";

interface Props {
  customerId: string;
  today: string;
}

export function StatementDialog(props: Props): ReactNode {
  return (
    <Dialog title="Statement" trigger="Statement">
      <Period {...props} />
    </Dialog>
  );
}

function Period({ customerId, today }: Props): ReactNode {
  const { close } = useDialog();
  const [days, setDays] = useState({ from: usualStart(today), to: today });
  const day = (name: keyof typeof days) => ({ name, type: "date", required: true, value: days[name] });
  function download(event: FormEvent): void {
    event.preventDefault();
    location.assign(`${documentAddress(customerId)}?${new URLSearchParams(days)}`);
    close();
  }
  return (
    <form onSubmit={download}>
      <DialogBody>
        <p className="text-soft">Their invoices, what was paid or credited on them, and what they owe.</p>
        <Pair>
          <TextField
            {...day("from")}
            label="From"
            min="2000-01-01"
            max={days.to}
            onChange={({ target }) => setDays({ ...days, from: target.value })}
          />
          <TextField
            {...day("to")}
            label="To"
            max={today}
            onChange={({ target }) => setDays({ ...days, to: target.value })}
          />
        </Pair>
      </DialogBody>
      <DialogFooter>
        <Button onClick={close}>Cancel</Button>
        <Button type="submit" variant="primary">
          Download PDF
        </Button>
      </DialogFooter>
    </form>
  );
}
