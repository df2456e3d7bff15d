"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TextField } from "@/components/base/form/fields";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { JournalSettings } from "@/lib/base/types/exports";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { STAND_INS, TAX_RATES, UNTAXED } from "@/lib/books/exports/journal/xero-rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";

interface Props {
  settings: JournalSettings;
  save: Action<{ id: string }>;
}

export function XeroDialog({ settings: { accounts, xero, vatFrom }, save }: Props): ReactNode {
  return (
    <Dialog title="Codes and tax rates for Xero" trigger="Xero codes">
      <DialogForm submit={save} submitLabel="Save codes" onDone={() => {}}>
        <p className="text-soft">
          A manual journal needs a code for each account that it uses. A field that you leave empty has the value shown
          in grey.
        </p>
        {ACCOUNTS.map((key) => (
          <fieldset key={key} aria-label={ACCOUNT_NAMES[key]} className="flex min-w-0 gap-3 *:flex-1">
            <TextField
              name={`${key}.code`}
              label={`${ACCOUNT_NAMES[key]} code`}
              hint={STAND_INS[key]}
              placeholder={STAND_INS[key] ? undefined : accounts[key].code}
              defaultValue={xero.accounts?.[key]?.code}
            />
            {vatFrom && key in TAX_RATES && (
              <TextField
                name={`${key}.taxRate`}
                label="Tax rate"
                placeholder={TAX_RATES[key] ?? xero.untaxed ?? UNTAXED}
                defaultValue={xero.accounts?.[key]?.taxRate}
              />
            )}
          </fieldset>
        ))}
        <TextField
          name="untaxed"
          label="Tax rate for lines without VAT"
          hint={vatFrom ? undefined : "That is every line, since the organization is not registered for VAT."}
          placeholder={UNTAXED}
          defaultValue={xero.untaxed}
        />
      </DialogForm>
    </Dialog>
  );
}
