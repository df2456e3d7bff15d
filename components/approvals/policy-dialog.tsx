"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Policy } from "@/lib/approvals/types";
import { POLICY_LABELS } from "@/lib/approvals/words";
import { toQuantity } from "@/lib/money/format";
import type { Action } from "@/lib/result";

export function PolicyDialog({ policy, save }: { policy: Policy; save: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="Approval rules" trigger={<Button variant="primary">Edit rules</Button>}>
      <DialogForm submit={save} submitLabel="Save rules" onDone={() => {}}>
        <p className="text-soft">Leave an amount blank for no limit. Zero means that everything needs approval.</p>
        {Object.entries(POLICY_LABELS).map(([name, label]) => {
          const cents = policy[name as keyof Policy];
          return (
            <AmountField
              key={name}
              name={name}
              label={label}
              placeholder="No limit"
              defaultValue={cents === null ? "" : toQuantity(cents)}
            />
          );
        })}
      </DialogForm>
    </Dialog>
  );
}
