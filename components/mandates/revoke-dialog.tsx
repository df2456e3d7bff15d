"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { REVOKE_LABELS } from "@/lib/mandates/words";
import type { Action } from "@/lib/result";

export function RevokeDialog({ id, revoke }: { id: string; revoke: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="Revoke this mandate?" trigger={<Button>Revoke</Button>}>
      <DialogForm submit={revoke} submitLabel="Revoke mandate">
        <input type="hidden" name="id" value={id} />
        <p>
          Collecting stops now, though a collection that has already been sent may still go through. This cannot be
          undone: the customer would have to authorize a new mandate.
        </p>
        <SelectField name="reason" label="Reason">
          <option value="">Choose a reason</option>
          <Options labels={REVOKE_LABELS} />
        </SelectField>
      </DialogForm>
    </Dialog>
  );
}
