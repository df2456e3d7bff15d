"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { Details } from "@/lib/parties/customers/rules";
import { CustomerFields } from "./customer-fields";
import { NewCustomerForm } from "./new-customer-form";

interface Props {
  save: Action<{ id: string }>;
  /** The one to edit. Without it, the dialog adds one. */
  customer?: Details & { id: string };
}

export function CustomerDialog({ save, customer }: Props): ReactNode {
  return customer ? (
    <Dialog title="Edit customer" trigger="Edit">
      <DialogForm submit={save} submitLabel="Save customer">
        <input type="hidden" name="id" value={customer.id} />
        <CustomerFields customer={customer} />
      </DialogForm>
    </Dialog>
  ) : (
    <Dialog title="New customer" trigger={<AddButton>New customer</AddButton>}>
      <NewCustomerForm add={save} />
    </Dialog>
  );
}
