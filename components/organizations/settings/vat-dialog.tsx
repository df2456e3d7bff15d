"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { VatRegistration } from "@/lib/organizations/settings/vat";

interface Props {
  vat: VatRegistration | null;
  save: Action<{ id: string }>;
}

export function VatDialog({ vat, save }: Props): ReactNode {
  return (
    <Dialog title="VAT registration" trigger="Change">
      <DialogForm submit={save} submitLabel="Save" onDone={() => {}}>
        <VatFields vat={vat} />
      </DialogForm>
    </Dialog>
  );
}

function VatFields({ vat }: Pick<Props, "vat">): ReactNode {
  const [registered, setRegistered] = useState("yes");
  return (
    <>
      <SelectField
        name="registered"
        label="Registered for VAT"
        hint={registered === "no" && "Reports will show no VAT, for any period."}
        value={registered}
        onChange={setRegistered}
      >
        <Options labels={{ yes: "Yes", no: "No" }} />
      </SelectField>
      {registered === "yes" && (
        <Pair>
          <TextField name="vatNumber" label="VAT number" inputMode="numeric" defaultValue={vat?.vatNumber} />
          <TextField name="registeredFrom" label="Registered from" type="date" defaultValue={vat?.registeredFrom} />
        </Pair>
      )}
    </>
  );
}
