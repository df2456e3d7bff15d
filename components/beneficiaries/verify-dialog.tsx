"use client";

import { type ReactNode, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";

const KINDS = { id: "A person with a South African ID", passport: "A person with a passport", business: "A business" };

interface Props {
  start: Action<{ id: string }>;
  searchConnections: Action<Choices, string>;
  beneficiaryId: string;
  /** `FNB •••• 1230` */
  account: string;
  again: boolean;
}

export function VerifyDialog({ start, searchConnections, beneficiaryId, account, again }: Props): ReactNode {
  return (
    <Dialog title={`Verify ${account}`} trigger={<Button>{again ? "Verify again" : "Verify account"}</Button>}>
      <DialogForm submit={start} submitLabel="Ask the bank" onDone={() => {}}>
        <input type="hidden" name="beneficiaryId" value={beneficiaryId} />
        <HolderFields />
        <ConnectionField search={searchConnections} scope="client_bankaccountverification" />
        <p className="text-soft">Paydesk keeps these details encrypted until the bank answers, and then erases them.</p>
      </DialogForm>
    </Dialog>
  );
}

function HolderFields(): ReactNode {
  const [kind, setKind] = useState("id");
  return (
    <>
      <SelectField
        name="holder.kind"
        label="Account holder"
        value={kind}
        onChange={(event) => setKind(event.target.value)}
      >
        <Options labels={KINDS} />
      </SelectField>
      {kind === "id" && <TextField name="holder.number" label="ID number" inputMode="numeric" />}
      {kind === "passport" && (
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="holder.number" label="Passport number" />
          <TextField name="holder.country" label="Issuing country" hint="Two letters, such as ZW." />
        </div>
      )}
      {kind === "business" ? (
        <>
          <TextField name="holder.number" label="Registration number" hint="Such as 2015/123456/07." />
          <TextField name="holder.businessName" label="Registered name" optional />
        </>
      ) : (
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="holder.familyName" label="Family name" optional />
          <TextField name="holder.initials" label="Initials" optional />
        </div>
      )}
    </>
  );
}
