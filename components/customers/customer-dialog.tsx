"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Customer } from "@/db/schema/customers";
import type { Action } from "@/lib/result";

interface Props {
  save: Action<{ id: string }>;
  /** The one to edit. Without it, the dialog adds one. */
  customer?: Pick<Customer, "id" | "name" | "email" | "phone">;
}

export function CustomerDialog({ save, customer }: Props): ReactNode {
  return (
    <Dialog
      title={customer ? "Edit customer" : "New customer"}
      trigger={
        customer ? (
          <Button>Edit</Button>
        ) : (
          <Button variant="primary">
            <Plus /> New customer
          </Button>
        )
      }
    >
      <DialogForm submit={save} submitLabel="Save customer">
        {customer && <input type="hidden" name="id" value={customer.id} />}
        <TextField name="name" label="Name" defaultValue={customer?.name} />
        <TextField name="email" label="Email" type="email" optional defaultValue={customer?.email ?? ""} />
        <TextField name="phone" label="Phone" type="tel" optional defaultValue={customer?.phone ?? ""} />
      </DialogForm>
    </Dialog>
  );
}
