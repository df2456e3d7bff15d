"use client";

import type { ReactNode } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { Dialog } from "@/components/ui/dialog";
import { CARD_USAGES } from "@/lib/cards/types";
import type { Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";

interface Props {
  customerId: string;
  save: Action<{ id: string; url: string }>;
  searchConnections: Action<Choices, string>;
}

function showLink({ url }: { url: string }): ReactNode {
  return (
    <>
      <p>Send the customer this link. It works for seven days, and charges nothing.</p>
      <p className="select-all rounded-md border bg-subtle px-3 py-2 font-mono text-xs">{url}</p>
      <div>
        <CopyButton text={url} label="Copy link" />
      </div>
    </>
  );
}

export function SaveCardDialog({ customerId, save, searchConnections }: Props): ReactNode {
  return (
    <Dialog title="Ask for a card" trigger={<Button>Ask for a card</Button>}>
      <DialogForm submit={save} submitLabel="Create link" showResult={showLink}>
        <input type="hidden" name="customerId" value={customerId} />
        <SelectField name="usage" label="May be charged" hint="The customer sees this before they save the card.">
          <Options labels={CARD_USAGES} />
        </SelectField>
        <ConnectionField search={searchConnections} scope="transaction_initiate" />
      </DialogForm>
    </Dialog>
  );
}
