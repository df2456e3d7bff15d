"use client";

import { type ReactNode, useState } from "react";
import { Shown, withFiles } from "@/components/connections/credential-fields";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, Options, SelectField, TextField } from "@/components/form/fields";
import { FileField } from "@/components/form/file-field";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import type { Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";
import type { DebtorChoice } from "@/lib/softycomp/clients/get";
import type { SoftyChoice } from "@/lib/softycomp/connection";
import type { DebitOrderReview } from "@/lib/softycomp/orders/create";
import { MAX_MANDATE_BYTES } from "@/lib/softycomp/types";
import { ASSUMED_CALL, DEBIT_FREQUENCIES } from "@/lib/softycomp/words";
import { SoftyClientFields, SoftyConnectionField } from "./client-dialog";

interface Props {
  review: Action<DebitOrderReview>;
  create: Action<{ id: string }>;
  search: Action<Choices<DebtorChoice>, string>;
  connections: SoftyChoice[];
  /** Whether this person may have a customer debited on the strength of a file. */
  mayUpload: boolean;
  customer?: DebtorChoice;
}

export function DebitOrderDialog(props: Props): ReactNode {
  return (
    <Dialog title="New Softy Comp debit order" trigger={<Button>New Softy Comp order</Button>}>
      <DialogForm
        submit={withFiles(props.create, MAX_MANDATE_BYTES)}
        submitLabel="Send to Softy Comp"
        review={{
          action: withFiles(props.review, MAX_MANDATE_BYTES),
          show: (review: DebitOrderReview) => <Summary {...review} />,
        }}
      >
        <OrderFields {...props} />
      </DialogForm>
    </Dialog>
  );
}

function OrderFields({ search, connections, mayUpload, customer: given }: Props): ReactNode {
  const [customer, setCustomer] = useState(given);
  const [origin, setOrigin] = useState(mayUpload ? "file" : "link");
  const [frequency, setFrequency] = useState("monthly");
  // With several connections, which list applies depends on the customer.
  const products = connections.length === 1 ? (connections[0]?.products ?? []) : [];
  return (
    <>
      <CustomerPicker search={search} value={customer} onChange={setCustomer} />
      {customer && !customer.isClient && (
        <fieldset key={customer.id} className="grid min-w-0 gap-4 rounded-lg border p-3">
          <legend className="px-1 text-soft">Softy Comp needs them as a client first</legend>
          <SoftyConnectionField connections={connections} />
          <SoftyClientFields customer={customer} />
        </fieldset>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        <AmountField />
        <TextField name="reference" label="Reference" />
        <SelectField
          name="frequency"
          label="Frequency"
          value={frequency}
          onChange={(event) => setFrequency(event.target.value)}
        >
          <Options labels={DEBIT_FREQUENCIES} />
        </SelectField>
        <TextField name="start" label="First collection" type="date" />
        <Shown when={frequency !== "once"}>
          <TextField name="expiry" label="Ends" type="date" optional />
        </Shown>
        {products.length > 0 ? (
          <SelectField name="productId" label="Product">
            <Options labels={Object.fromEntries(products.map(({ id, name }) => [id, name]))} />
          </SelectField>
        ) : (
          <TextField name="productId" label="Product number" inputMode="numeric" defaultValue="1" />
        )}
      </div>
      <TextField
        name="methodTypeId"
        label="Method type"
        inputMode="numeric"
        defaultValue="4"
        hint="Softy Comp's type numbers are not public. Those filled in are from its guide's sample; ask it for yours."
      />
      <SelectField
        name="origin"
        label="Signature"
        value={origin}
        onChange={(event) => setOrigin(event.target.value)}
        hint={origin === "link" ? ASSUMED_CALL : undefined}
      >
        <Options labels={{ ...(mayUpload && { file: "Upload the signed mandate" }), link: "Send a signing link" }} />
      </SelectField>
      <Shown when={origin === "file"}>
        <FileField
          name="file"
          label="Signed mandate"
          hint={`A PDF, PNG or JPEG of up to ${MAX_MANDATE_BYTES / 1024 / 1024} MB.`}
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="accountName" label="Account holder" />
          <TextField name="accountNumber" label="Account number" inputMode="numeric" />
          <TextField name="branchCode" label="Branch code" inputMode="numeric" />
          <TextField name="accountTypeId" label="Account type" inputMode="numeric" defaultValue="1" />
        </div>
      </Shown>
    </>
  );
}

function Summary({ sentence, name, reference, account, newClient }: DebitOrderReview): ReactNode {
  return (
    <>
      <p className="font-semibold text-lg">{sentence}</p>
      <Facts
        layout="rows"
        facts={{ Customer: newClient ? `${name}, as a new client` : name, Reference: reference, Account: account }}
      />
      <p className="text-soft">
        {account
          ? "Softy Comp will debit this account without asking the customer."
          : "Softy Comp sends the customer a link, and debits them once they sign."}{" "}
        Its number for each frequency is assumed, so check your first debit order of each kind there.
      </p>
    </>
  );
}
