"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ACCOUNT_KEYS, ACCOUNTS } from "@/lib/exports/journal/rules";
import type { JournalAccounts } from "@/lib/exports/types";
import type { Action } from "@/lib/result";

const stayOnPage = (): void => {};

export function AccountsDialog({
  accounts,
  save,
}: {
  accounts: JournalAccounts;
  save: Action<{ id: string }>;
}): ReactNode {
  return (
    <Dialog title="Journal accounts" trigger={<Button>Edit accounts</Button>}>
      <DialogForm submit={save} submitLabel="Save accounts" onDone={stayOnPage}>
        <p className="text-soft">Use the names or codes that your accounting software has.</p>
        {ACCOUNT_KEYS.map((key) => (
          <fieldset key={key} aria-label={ACCOUNTS[key].name} className="grid min-w-0 grid-cols-[1fr_6rem] gap-3">
            <TextField
              name={`${key}.name`}
              label={ACCOUNTS[key].name}
              hint={ACCOUNTS[key].holds}
              defaultValue={accounts[key].name}
            />
            <TextField name={`${key}.code`} label="Code" optional defaultValue={accounts[key].code} />
          </fieldset>
        ))}
      </DialogForm>
    </Dialog>
  );
}
