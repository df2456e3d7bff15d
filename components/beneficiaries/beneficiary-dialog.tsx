"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/lib/result";
import { AccountFields } from "./account-fields";

export function BeneficiaryDialog({ create }: { create: Action<{ id: string }> }): ReactNode {
  return (
    <Dialog
      title="New beneficiary"
      trigger={
        <Button variant="primary">
          <Plus /> New beneficiary
        </Button>
      }
    >
      <DialogForm submit={create} submitLabel="Save beneficiary">
        <AccountFields />
      </DialogForm>
    </Dialog>
  );
}
