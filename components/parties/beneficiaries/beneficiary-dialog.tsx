"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import { AccountFields } from "./account-fields";
import { EmailField } from "./email-dialog";

export function BeneficiaryDialog({ create }: { create: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog title="New beneficiary" trigger={<AddButton>New beneficiary</AddButton>}>
      <DialogForm submit={create} submitLabel="Save beneficiary">
        <AccountFields />
        <EmailField />
      </DialogForm>
    </Dialog>
  );
}
