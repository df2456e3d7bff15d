"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { ContactFields } from "@/components/customers/contact-fields";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { CustomerChoice } from "@/lib/customers/list";
import type { Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";

interface Props {
  create: Action<{ id: string }>;
  searchCustomers: Action<Choices<CustomerChoice>, string>;
  searchConnections: Action<Choices, string>;
  /** Whose page this is. */
  customer?: CustomerChoice;
  /** The account to renew. */
  accountId?: string;
}

export function LinkDialog(props: Props): ReactNode {
  const title = props.accountId ? "Send a new link" : "Link an account";
  const trigger = props.customer ? (
    <Button>{title}</Button>
  ) : (
    <Button variant="primary">
      <Plus /> {title}
    </Button>
  );
  return (
    <Dialog title={title} trigger={trigger}>
      <LinkForm {...props} />
    </Dialog>
  );
}

function LinkForm({ create, searchCustomers, searchConnections, customer: preset, accountId }: Props): ReactNode {
  const [customer, setCustomer] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create link">
      <p className="text-soft">
        You get a link to send to the customer. They log in at their bank, and the account{" "}
        {accountId ? "works again" : "appears here"}.
      </p>
      <CustomerPicker search={searchCustomers} value={customer} onChange={setCustomer} fixed={Boolean(preset)} />
      <ContactFields customer={customer} />
      {accountId ? (
        <input type="hidden" name="accountId" value={accountId} />
      ) : (
        <ConnectionField search={searchConnections} scope="client_paymentauthorizationrequest" />
      )}
    </DialogForm>
  );
}
