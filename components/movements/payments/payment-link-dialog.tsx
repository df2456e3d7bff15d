"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { AmountField, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { ConnectionField, type NotOffered } from "@/components/engine/connections/connection-field";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { ShopFields } from "@/components/platform/shop/fields";
import { toQuantity } from "@/lib/base/money/format";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH } from "@/lib/base/references";
import type { Action } from "@/lib/base/result";
import type { LinkMethod } from "@/lib/base/types/movements";
import { BANK_METHODS } from "@/lib/movements/payments/link-methods";
import { type Collecting, type EarlierLink, startOf } from "@/lib/movements/payments/renewal";
import { DEFAULT_EXPIRY, EXPIRIES, type PayBy } from "@/lib/movements/payments/rules";
import type { Choice } from "@/lib/platform/lists/choices";
import { MethodsField, usableMethods } from "./methods-field";
import { PaysField } from "./pays-field";

/** What a link that takes only a card can do with it. */
const CARD_WAYS: [PayBy, string][] = [
  ["card", "Charged on Paydesk's page"],
  ["card_page", "Charged on Stitch's page"],
  ["hold", "Held, to capture later"],
];

export interface LinkPreset {
  customer?: Choice;
  /** A link that closed unpaid or was paid short, whose values the form starts from. */
  earlier?: EarlierLink;
  invoice?: Collecting;
}

interface Props extends LinkPreset {
  create: Action<{ id: string }>;
  /** The ways of paying that some connection allows. */
  offers: PayBy[];
}

export function PaymentLinkDialog(props: Props): ReactNode {
  return (
    <Dialog title="New payment link" trigger={<AddButton>New payment link</AddButton>}>
      <PaymentLinkForm {...props} />
    </Dialog>
  );
}

function ticksOf(earlier: EarlierLink | undefined, hosted: boolean): LinkMethod[] {
  if (!hosted) return ["card"];
  return earlier?.methods ?? (earlier && earlier.payBy !== "bank" ? ["card"] : BANK_METHODS);
}

function PaymentLinkForm({ create, customer: preset, earlier, invoice, offers }: Props): ReactNode {
  // With no connection at all, the form is the usual one, under a warning.
  const hosted = offers.includes("bank") || offers.length === 0;
  const [ticked, setTicked] = useState(ticksOf(earlier, hosted));
  const [notOffered, setNotOffered] = useState<NotOffered>({});
  const methods = usableMethods(ticked, notOffered);
  const cardOnly = String(methods) === "card";
  const cardWays = CARD_WAYS.filter(([way]) => offers.includes(way));
  const [cardWay, setCardWay] = useState((cardWays.find(([way]) => way === earlier?.payBy) ?? cardWays[0])?.[0]);
  const direct = cardOnly && (cardWay === "card" || cardWay === "hold");
  // Stitch's own defaults need no switches, and so suit every client.
  const asDefault = String(methods) === String(usableMethods(BANK_METHODS, notOffered));
  const [customer, setCustomer] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create link">
      {invoice && <PaysField invoice={invoice} />}
      <AmountField defaultValue={earlier ? toQuantity(earlier.amount) : startOf(invoice).amount} />
      {hosted && <MethodsField ticked={ticked} onChange={setTicked} notOffered={notOffered} />}
      {cardOnly && cardWays.length > 1 ? (
        <SelectField name="payBy" label="The card is" value={cardWay} onChange={setCardWay}>
          <Options labels={Object.fromEntries(cardWays)} />
        </SelectField>
      ) : cardOnly ? (
        <input type="hidden" name="payBy" value={cardWay} />
      ) : (
        !asDefault && <input type="hidden" name="methods" value={String(methods)} />
      )}
      <TextField
        name="reference"
        label="Reference"
        placeholder="Such as an invoice number"
        defaultValue={earlier?.reference ?? startOf(invoice).reference}
        hint={`On your bank statement. Up to ${REFERENCE_LENGTH} characters.`}
      />
      {!invoice && (
        <>
          <CustomerPicker optional read="customers" value={customer} onChange={setCustomer} />
          <PaysField customerId={customer?.id} />
        </>
      )}
      <TextField
        name="description"
        label="Description"
        defaultValue={earlier?.description ?? undefined}
        optional
        hint="Shown on the page where they pay."
      />
      <Pair>
        <TextField
          name="payerReference"
          label="On their statement"
          defaultValue={earlier?.payerReference}
          optional
          hint={`Up to ${PAYER_REFERENCE_LENGTH} characters. Your name, if left blank.`}
        />
        <SelectField name="expiry" label="Expires" defaultValue={DEFAULT_EXPIRY}>
          {Object.entries(EXPIRIES).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </SelectField>
      </Pair>
      <ConnectionField scope={direct ? "transaction_initiate" : "client_paymentrequest"} onChoose={setNotOffered} />
      <ShopFields earlier={earlier} />
    </DialogForm>
  );
}
