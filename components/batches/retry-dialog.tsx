"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { counted } from "@/lib/counts";
import type { Action } from "@/lib/result";

export function RetryBatchDialog({
  id,
  rows,
  retry,
}: {
  id: string;
  rows: number;
  retry: Action<{ id: string }>;
}): ReactNode {
  if (rows === 0) return null;
  return (
    <Dialog title="Retry the failures?" trigger={<Button>Retry failures</Button>}>
      <DialogForm submit={retry} submitLabel="Preview retry">
        <input type="hidden" name="id" value={id} />
        <p>
          This drafts a new batch of the {counted(rows, "row")} that certainly failed, with the same details. Nothing is
          sent until you confirm it. Where the details were wrong, upload corrected rows instead.
        </p>
      </DialogForm>
    </Dialog>
  );
}
