"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Field } from "@/components/form/fields";
import { useSharedActions } from "@/components/shell/shared-actions";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";

export function AddNote({ subjectId }: { subjectId: string }): ReactNode {
  const { addNote } = useSharedActions();
  return (
    <Dialog title="Add a note" trigger={<Button>Add note</Button>}>
      <DialogForm submit={addNote} submitLabel="Save note" onDone={() => {}}>
        <input type="hidden" name="subjectId" value={subjectId} />
        <Field name="text" label="Note" hint="Your whole team can read it. Leave out card and account numbers.">
          {(control) => <textarea {...control} rows={5} className="control h-auto py-2" />}
        </Field>
      </DialogForm>
    </Dialog>
  );
}

export function RemoveNote({ id }: { id: string }): ReactNode {
  const { removeNote } = useSharedActions();
  return (
    <ConfirmButton action={removeNote} id={id} label="Remove note" keep="Keep it" title="Remove this note?">
      Its text is deleted for everyone. The audit log keeps only that you removed it.
    </ConfirmButton>
  );
}
