"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, Pair, TextField } from "@/components/base/form/fields";
import { Picker } from "@/components/base/form/picker";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import { PaysField } from "@/components/movements/payments/pays-field";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { NO_CARD_NUMBERS } from "@/lib/base/input/card-number";
import { formatMoney } from "@/lib/base/money/format";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import { VAULT_SCOPE } from "@/lib/base/types/vault";
import { looksLikeCardNumber } from "@/lib/movements/rails/vault/card-data";
import type { VaultChargeReview } from "@/lib/movements/rails/vault/review";
import type { Choice } from "@/lib/platform/lists/choices";

interface Props extends ReviewedActions<VaultChargeReview> {
  destination: { id: string; version: number };
}

export function VaultChargeDialog(props: Props): ReactNode {
  return (
    <Dialog title="Charge a vaulted card" trigger={<AddButton>Charge</AddButton>}>
      <ChargeForm {...props} />
    </Dialog>
  );
}

function ChargeForm({ destination, review, create }: Props): ReactNode {
  const [customer, setCustomer] = useState<Choice>();
  const [used, setUsed] = useState<Choice>();

  // The server refuses a card number too. Stopping it here means that it never leaves the browser.
  const guardedReview: Props["review"] = async (input) =>
    looksLikeCardNumber((input as { token?: string }).token?.trim() ?? "")
      ? { ok: false, code: "invalid", message: NO_CARD_NUMBERS, fields: { token: NO_CARD_NUMBERS } }
      : review(input);

  return (
    <DialogForm submit={create} submitLabel="Confirm charge" review={{ action: guardedReview, show: showCharge }}>
      <input type="hidden" name="destinationId" value={destination.id} />
      <input type="hidden" name="version" value={destination.version} />
      <Pair>
        <AmountField />
        <TextField name="reference" label="Reference" hint={`Up to ${REFERENCE_LENGTH} characters.`} />
      </Pair>
      <CustomerPicker
        optional
        read="customers"
        value={customer}
        onChange={(chosen) => {
          setCustomer(chosen);
          setUsed(undefined);
        }}
      />
      <PaysField customerId={customer?.id} />
      {customer && (
        <Picker
          of={customer.id}
          name="tokenOf"
          label="Card"
          none="A token that I paste"
          read="vaultTokens"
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
          <ConnectionField scope={VAULT_SCOPE} />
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
        facts={{
          Amount: formatMoney(charge.amount),
          Customer: charge.customerName,
          Pays: charge.pays.join(", "),
          Token: `…${charge.tokenEnd}`,
          Through: charge.name,
          URL: charge.url,
          Reference: charge.reference,
        }}
      />
      <p className="text-soft">The card is charged at once. A refund can be made only at the destination.</p>
    </>
  );
}
