"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";

export function EmailField({ email }: { email?: string | null }): ReactNode {
  const hint = "For a remittance advice after each payout, once that is switched on in Settings.";
  return <TextField name="email" label="Email" type="email" optional defaultValue={email ?? ""} hint={hint} />;
}

export function EmailDialog(props: { save: Action<{ id: string }>; id: string; email: string | null }): ReactNode {
  const label = props.email ? "Change email" : "Add email";
  return (
    <Dialog title={label} trigger={label}>
      <DialogForm submit={props.save} submitLabel="Save" onDone={() => {}}>
        <input type="hidden" name="id" value={props.id} />
        <EmailField email={props.email} />
      </DialogForm>
    </Dialog>
  );
}
