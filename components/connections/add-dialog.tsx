"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/lib/result";
import { CredentialFields, withFiles } from "./credential-fields";
import { PayeeFields } from "./payee-fields";

export function AddConnectionDialog({ add }: { add: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="Connect to Stitch" trigger={<Button variant="primary">Connect Stitch</Button>}>
      <DialogForm submit={withFiles(add)} submitLabel="Test and connect">
        <CredentialFields />
        <hr />
        <PayeeFields />
        <TextField name="name" label="Connection name" optional />
      </DialogForm>
    </Dialog>
  );
}
