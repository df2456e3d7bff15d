"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { RetryPolicy } from "@/lib/collections/policy";
import type { Action } from "@/lib/result";

const TIMES = { 0: "Never", 1: "Once", 2: "Up to twice", 3: "Up to 3 times", 4: "Up to 4 times", 5: "Up to 5 times" };

export function PolicyDialog({ policy, save }: { policy: RetryPolicy; save: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="Retry failed collections" trigger={<Button>Retry policy</Button>}>
      <DialogForm submit={save} submitLabel="Save policy" onDone={() => {}}>
        <div className="grid gap-4 sm:grid-cols-2">
          <SelectField name="times" label="Retry" defaultValue={policy.times}>
            <Options labels={TIMES} />
          </SelectField>
          <TextField name="daysApart" label="Days apart" inputMode="numeric" defaultValue={policy.daysApart} />
        </div>
        <p className="text-soft">
          Only a failure that can pass, such as too little money, is retried, and only until the next collection falls
          due. Any other goes to Needs attention.
        </p>
      </DialogForm>
    </Dialog>
  );
}
