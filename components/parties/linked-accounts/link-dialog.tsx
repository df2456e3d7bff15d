"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import { ContactFields } from "@/components/parties/customers/contact-fields";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { ShopFields } from "@/components/platform/shop/fields";
import type { Action } from "@/lib/base/result";
import type { CustomerChoice } from "@/lib/parties/customers/list";

interface Props {
  create: Action<{ id: string }>;
  /** Whose page this is. */
  customer?: CustomerChoice;
  /** The account to renew. */
  accountId?: string;
}

export function LinkDialog(props: Props): ReactNode {
  const title = props.accountId ? "Send a new link" : "Link an account";

  return (
    <Dialog title={title} trigger={props.customer ? title : <AddButton>{title}</AddButton>}>
      <LinkForm {...props} />
    </Dialog>
  );
}

function LinkForm({ create, customer: preset, accountId }: Props): ReactNode {
  const [customer, setCustomer] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create link">
      <p className="text-soft">
        You get a link to send to the customer. They log in at their bank, and the account{" "}
        {accountId ? "works again" : "appears here"}.
      </p>
      <CustomerPicker read="customers" value={customer} onChange={setCustomer} fixed={Boolean(preset)} />
      <ContactFields customer={customer} />
      {accountId ? (
        <input type="hidden" name="accountId" value={accountId} />
      ) : (
        <ConnectionField scope="client_paymentauthorizationrequest" />
      )}
      <ShopFields />
    </DialogForm>
  );
}
