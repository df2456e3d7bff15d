"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TextField } from "@/components/base/form/fields";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { MonthChecks } from "@/components/books/reconciliation/month-checks";
import { counted } from "@/lib/base/counts";
import type { Action } from "@/lib/base/result";
import { type Check, leftIn } from "@/lib/books/closing/rules";

interface Props {
  /** `March 2026` */
  name: string;
  submit: Action<{ id: string }>;
}

export function CloseDialog(props: Props & { month: string; first: boolean; checks: Check[] }): ReactNode {
  const { name, submit, month, first, checks } = props;
  const left = leftIn(checks);
  return (
    <Dialog title={`Close ${name}?`} trigger={<Button variant="primary">Close month</Button>}>
      <DialogForm submit={submit} submitLabel="Close month">
        <input type="hidden" name="month" value={month} />
        <p>
          Its figures then never change, and its report is kept. Late news is booked on the first open day. Only an
          owner can reopen it.
        </p>
        {first && <p>This also closes every month before it, and checks those too.</p>}
        {left > 0 && (
          <>
            <MonthChecks checks={checks.filter((check) => check.left)} />
            {/* The key takes the tick away when there is more to see. */}
            <TickField key={left} name="despite" value={String(left)}>
              Close it with {counted(left, "thing")} left to do
            </TickField>
          </>
        )}
      </DialogForm>
    </Dialog>
  );
}

export function ReopenDialog({ name, submit, id }: Props & { id: string }): ReactNode {
  return (
    <Dialog title={`Reopen ${name}?`} trigger="Reopen month">
      <DialogForm submit={submit} submitLabel="Reopen month" tone="danger" onDone={() => {}}>
        <input type="hidden" name="id" value={id} />
        <p>
          Its figures can then change, and may no longer be those that your accountant has. The kept report stays
          readable, and what was booked in the next month stays there.
        </p>
        <TextField name="reason" label="Reason" hint="It goes in the audit log for good, so name no customer." />
      </DialogForm>
    </Dialog>
  );
}
