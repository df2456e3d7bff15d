"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { toQuantity } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { Policy } from "@/lib/base/types/approvals";
import { POLICY_LABELS } from "@/lib/engine/approvals/words";

type Save = Action<{ id: string }>;

/** What the first choice starts from, so that saving without a thought still sets limits. */
const SUGGESTED: Policy = { refund: 500_000, payout: 500_000, run: null, person: 2_000_000, apiClient: 2_000_000 };

interface Props {
  policy: Policy;
  unchosen: boolean;
  /** Someone else could approve looser rules. */
  seconded: boolean;
  save: Save;
}

export function PolicyDialog({ policy, unchosen, seconded, save }: Props): ReactNode {
  return (
    <Dialog
      title="Approval rules"
      trigger={<Button variant="primary">{unchosen ? "Choose rules" : "Edit rules"}</Button>}
    >
      <DialogForm submit={save} submitLabel="Save rules" onDone={() => {}}>
        <p className="text-soft">
          Leave an amount blank for no limit. Zero means that everything needs approval. Credit notes, voids and
          write-offs have the amount for refunds.
          {seconded && !unchosen && " Raising or removing a limit waits for a second approver."}
        </p>
        {Object.entries(POLICY_LABELS).map(([name, label]) => {
          const cents = (unchosen ? SUGGESTED : policy)[name as keyof Policy];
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

export function NoRulesDialog({ save }: { save: Save }): ReactNode {
  return (
    <Dialog title="Have no approval rules?" trigger="Have no rules">
      <DialogForm submit={save} submitLabel="Have no rules" tone="danger" onDone={() => {}}>
        <p>
          Any one person or API client that may send money can then empty the float alone. The audit log records that
          you chose this. You can set rules later.
        </p>
      </DialogForm>
    </Dialog>
  );
}
