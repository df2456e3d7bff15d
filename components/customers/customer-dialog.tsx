"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Customer } from "@/db/schema/customers";
import type { Action } from "@/lib/result";
import { CustomerFields } from "./customer-fields";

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
        <CustomerFields customer={customer} />
      </DialogForm>
    </Dialog>
  );
}
