"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Field, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { FileField } from "@/components/base/form/file-field";
import { Dialog } from "@/components/base/ui/dialog";
import { BANKS } from "@/lib/base/banks";
import type { Action } from "@/lib/base/result";
import type { Letterhead } from "@/lib/base/types/letterhead";

interface Props {
  letterhead: Letterhead;
  save: Action<{ id: string }>;
}

export function LogoDialog({ letterhead, save }: Props): ReactNode {
  return (
    <Dialog title="Logo" trigger={letterhead.logoUrl ? "Replace logo" : "Add logo"}>
      <DialogForm submit={save} submitLabel="Save logo" onDone={() => {}}>
        <FileField name="logo" label="Picture" hint="PNG or JPEG, of at most 500 kB and 2000 pixels a side." />
      </DialogForm>
    </Dialog>
  );
}

export function ContactDialog({ letterhead, save }: Props): ReactNode {
  const field = (name: "supportEmail" | "supportPhone" | "supplies") => ({
    name,
    optional: true,
    defaultValue: letterhead[name] ?? "",
  });
  return (
    <Dialog title="Address and contact" trigger="Edit details">
      <DialogForm submit={save} submitLabel="Save" onDone={() => {}}>
        <Field name="address" label="Address" optional hint="Every tax invoice needs it.">
          {(control) => (
            <textarea {...control} rows={4} defaultValue={letterhead.address ?? ""} className="control h-auto py-2" />
          )}
        </Field>
        <Pair>
          <TextField {...field("supportEmail")} label="Support email" inputMode="email" />
          <TextField {...field("supportPhone")} label="Support phone" type="tel" />
        </Pair>
        <TextField
          {...field("supplies")}
          label="What you sell"
          hint="Such as “Gym membership”. It is printed on an invoice that has no description."
        />
      </DialogForm>
    </Dialog>
  );
}

export function EftDialog({ letterhead: { eft, name }, save }: Props): ReactNode {
  return (
    <Dialog title="Bank details for EFTs" trigger={eft ? "Edit" : "Add bank details"}>
      <DialogForm submit={save} submitLabel="Save" onDone={() => {}}>
        <p className="text-soft">Customers will pay to this account, so check it against a bank statement.</p>
        <Pair>
          <TextField name="holder" label="Account holder" defaultValue={eft?.holder ?? name} />
          <SelectField name="bank" label="Bank" defaultValue={eft?.bank ?? ""}>
            <Options labels={{ "": "Choose a bank", ...BANKS }} />
          </SelectField>
          <TextField
            name="accountNumber"
            label="Account number"
            inputMode="numeric"
            defaultValue={eft?.accountNumber}
          />
          <TextField name="branchCode" label="Branch code" inputMode="numeric" defaultValue={eft?.branchCode} />
        </Pair>
      </DialogForm>
    </Dialog>
  );
}
