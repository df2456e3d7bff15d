"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";

interface Props {
  id: string;
  /** What becomes of the money. */
  outcome: string;
  undo: Action<{ id: string }>;
}

export function UndoAllocationDialog({ id, outcome, undo }: Props): ReactNode {
  return (
    <Dialog title="Take this off the customer's account?" trigger="Undo allocation">
      <DialogForm submit={undo} submitLabel="Undo allocation" tone="danger">
        <input type="hidden" name="id" value={id} />
        <p>What it has paid is owed again, and any credit from it goes. {outcome}</p>
      </DialogForm>
    </Dialog>
  );
}
