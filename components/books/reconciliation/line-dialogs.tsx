"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";

interface Props {
  id: string;
  submit: Action<{ id: string }>;
}

export function ExplainLineDialog({ id, submit, primary }: Props & { primary: boolean }): ReactNode {
  return (
    <Dialog title="Explain this line" trigger={<Button variant={primary ? "primary" : "secondary"}>Explain</Button>}>
      <DialogForm submit={submit} submitLabel="Save">
        <input type="hidden" name="id" value={id} />
        <TextField
          name="explanation"
          label="What it is"
          hint="Such as a bank fee, or a transfer between your accounts."
        />
      </DialogForm>
    </Dialog>
  );
}
