"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, SelectField } from "@/components/base/form/fields";
import { CopyButton } from "@/components/base/ui/copy";
import { Dialog } from "@/components/base/ui/dialog";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import { ShopFields } from "@/components/platform/shop/fields";
import type { Action } from "@/lib/base/result";
import { CARD_USAGES } from "@/lib/base/types/cards";

interface Props {
  customerId: string;
  save: Action<{ id: string; url: string }>;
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

export function SaveCardDialog({ customerId, save }: Props): ReactNode {
  return (
    <Dialog title="Ask for a card" trigger="Ask for a card">
      <DialogForm submit={save} submitLabel="Create link" showResult={showLink}>
        <input type="hidden" name="customerId" value={customerId} />
        <SelectField name="usage" label="May be charged" hint="The customer sees this before they save the card.">
          <Options labels={CARD_USAGES} />
        </SelectField>
        <ConnectionField scope="transaction_initiate" />
        <ShopFields />
      </DialogForm>
    </Dialog>
  );
}
