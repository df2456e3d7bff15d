"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, TextField } from "@/components/form/fields";
import { Picker } from "@/components/form/picker";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import { NO_CARD_NUMBERS } from "@/lib/cards/number";
import type { Choice, Choices } from "@/lib/lists/choices";
import { formatMoney } from "@/lib/money/format";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { Action } from "@/lib/result";
import { looksLikeCardNumber } from "@/lib/vault/card-data";
import type { VaultChargeReview } from "@/lib/vault/review";
import { VAULT_SCOPE } from "@/lib/vault/types";

interface Props {
  destination: { id: string; version: number };
  review: Action<VaultChargeReview>;
  create: Action<{ id: string }>;
  listTokens: Action<Choices, string>;
  searchCustomers: Action<Choices, string>;
  searchConnections: Action<Choices, string>;
}

export function VaultChargeDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="Charge a vaulted card"
      trigger={
        <Button variant="primary">
          <Plus /> Charge
        </Button>
      }
    >
      <ChargeForm {...props} />
    </Dialog>
  );
}

function ChargeForm({ destination, review, create, listTokens, searchCustomers, searchConnections }: Props): ReactNode {
  const [customer, setCustomer] = useState<Choice>();
  const [used, setUsed] = useState<Choice>();
  const customerId = customer?.id ?? "";
  const searchTokens = useCallback(() => listTokens(customerId), [listTokens, customerId]);

  // The server refuses a card number too. Stopping it here means that it never leaves the browser.
  const guardedReview: Props["review"] = async (input) =>
    looksLikeCardNumber((input as { token?: string }).token?.trim() ?? "")
      ? { ok: false, code: "invalid", message: NO_CARD_NUMBERS, fields: { token: NO_CARD_NUMBERS } }
      : review(input);

  return (
    <DialogForm submit={create} submitLabel="Confirm charge" review={{ action: guardedReview, show: showCharge }}>
      <input type="hidden" name="destinationId" value={destination.id} />
      <input type="hidden" name="version" value={destination.version} />
      <div className="grid gap-4 sm:grid-cols-2">
        <AmountField />
        <TextField name="reference" label="Reference" hint={`Up to ${REFERENCE_LENGTH} characters.`} />
      </div>
      <CustomerPicker
        optional
        search={searchCustomers}
        value={customer}
        onChange={(chosen) => {
          setCustomer(chosen);
          setUsed(undefined);
        }}
      />
      {customer && (
        <Picker
          key={customerId}
          name="tokenOf"
          label="Card"
          none="A token that I paste"
          search={searchTokens}
          value={used}
          onChange={setUsed}
        />
      )}
      {!used && (
        <>
          <TextField
            name="token"
            label="Vault token"
            spellCheck={false}
            hint="As Stitch gave it. Never a card number."
          />
          <ConnectionField search={searchConnections} scope={VAULT_SCOPE} />
        </>
      )}
      <TextField name="description" label="Description" optional />
    </DialogForm>
  );
}

function showCharge(charge: VaultChargeReview): ReactNode {
  return (
    <>
      <Facts
        layout="rows"
        facts={{
          Amount: formatMoney(charge.amount),
          Customer: charge.customerName,
          Token: `…${charge.tokenEnd}`,
          Through: charge.name,
          URL: charge.url,
          Reference: charge.reference,
        }}
      />
      {charge.unsettled.length > 0 && (
        <Callout tone="warn" title="This card may already have been charged">
          No outcome is known yet for {charge.unsettled.join(", ")}. If this is for the same thing, settle that first,
          or the customer may pay twice.
        </Callout>
      )}
      <p className="text-soft">The card is charged at once. A refund can be made only at the destination.</p>
    </>
  );
}
