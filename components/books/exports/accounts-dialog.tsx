"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { JournalAccounts } from "@/lib/base/types/exports";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { ACCOUNT_HINTS } from "@/lib/books/exports/journal/rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

interface Props {
  accounts: JournalAccounts;
  save: Action<{ id: string }>;
}

export function AccountsDialog({ accounts, save }: Props): ReactNode {
  return (
    <Dialog title="Journal accounts" trigger="Edit accounts">
      <DialogForm submit={save} submitLabel="Save accounts" onDone={() => {}}>
        <p className="text-soft">Use the names or codes that your accounting software has.</p>
        {ACCOUNTS.map((key) => (
          <fieldset key={key} aria-label={ACCOUNT_NAMES[key]} className="grid min-w-0 grid-cols-[1fr_6rem] gap-3">
            <TextField
              name={`${key}.name`}
              label={ACCOUNT_NAMES[key]}
              hint={ACCOUNT_HINTS[key]}
              defaultValue={accounts[key].name}
            />
            <TextField name={`${key}.code`} label="Code" optional defaultValue={accounts[key].code} />
          </fieldset>
        ))}
      </DialogForm>
    </Dialog>
  );
}
