"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { RetryPolicy } from "@/lib/billing/collections/policy";

const TIMES = { 0: "Never", 1: "Once", 2: "Up to twice", 3: "Up to 3 times", 4: "Up to 4 times", 5: "Up to 5 times" };

export function PolicyDialog({ policy, save }: { policy: RetryPolicy; save: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="Retry failed collections" trigger="Retry policy">
      <DialogForm submit={save} submitLabel="Save policy" onDone={() => {}}>
        <Pair>
          <SelectField name="times" label="Retry" defaultValue={policy.times}>
            <Options labels={TIMES} />
          </SelectField>
          <TextField name="daysApart" label="Days apart" inputMode="numeric" defaultValue={policy.daysApart} />
        </Pair>
        <p className="text-soft">
          Only a failure that can pass, such as too little money, is retried, and only within its own period. A retry
          takes only what its invoice still has outstanding.
        </p>
      </DialogForm>
    </Dialog>
  );
}
