"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Options, SelectField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ConnectionField, type NotOffered } from "@/components/engine/connections/connection-field";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { ShopFields } from "@/components/platform/shop/fields";
import type { Mode } from "@/lib/base/types/access";
import { MANDATE_KINDS, type MandateKind } from "@/lib/base/types/mandates";
import type { MandateReview } from "@/lib/billing/mandates/review";
import { KIND_LABELS } from "@/lib/billing/mandates/words";
import type { Choice } from "@/lib/platform/lists/choices";
import { CalendarForm, DebicheckForm } from "./kind-forms";
import { TermsCard } from "./terms-card";

interface Props extends ReviewedActions<MandateReview> {
  mode: Mode;
  /** Whose page this is. */
  customer?: Choice;
}

const KIND_HINTS: Record<MandateKind, string> = {
  debicheck: "A debit order that the customer approves at their bank. You send its collections in runs.",
  capitec: "The customer approves it in the Capitec app. Paydesk collects on the schedule.",
  card: "The customer saves a card at Stitch. Paydesk collects on the schedule.",
};

export function MandateDialog(props: Props): ReactNode {
  const trigger = (
    <Button variant={props.customer ? "secondary" : "primary"}>{!props.customer && <Plus />} New mandate</Button>
  );
  return (
    <Dialog title="New mandate" trigger={trigger}>
      <MandateForm {...props} />
    </Dialog>
  );
}

function MandateForm({ review, create, mode, customer: preset }: Props): ReactNode {
  const [customer, setCustomer] = useState(preset);
  const [chosen, setKind] = useState<MandateKind>("debicheck");
  const [notOffered, setNotOffered] = useState<NotOffered>({});
  const whyNot = (kind: MandateKind) => notOffered[`${kind}_mandates`];
  const kinds = MANDATE_KINDS.filter((kind) => !whyNot(kind));
  const kind = whyNot(chosen) ? (kinds[0] ?? chosen) : chosen;
  return (
    <DialogForm submit={create} submitLabel="Create mandate" review={{ action: review, show: showMandate }}>
      <CustomerPicker read="customers" value={customer} onChange={setCustomer} fixed={Boolean(preset)} />
      <SelectField
        name="kind"
        label="Kind"
        hint={[KIND_HINTS[kind], ...MANDATE_KINDS.flatMap((other) => whyNot(other) ?? [])].join(" ")}
        value={kind}
        onChange={setKind}
      >
        <Options labels={Object.fromEntries(kinds.map((offered) => [offered, KIND_LABELS[offered]]))} />
      </SelectField>
      {kind === "debicheck" ? (
        <DebicheckForm notOffered={notOffered} />
      ) : (
        <CalendarForm key={kind} kind={kind} test={mode === "test"} />
      )}
      <ConnectionField scope="client_recurringpaymentconsentrequest" onChoose={setNotOffered} />
      <ShopFields />
    </DialogForm>
  );
}

function showMandate(review: MandateReview): ReactNode {
  return (
    <>
      <TermsCard {...review} />
      <Facts
        facts={{
          From: review.name,
          Kind: KIND_LABELS[review.kind],
          Account: review.account,
          Reference: review.reference,
          Tracking: review.tracking && "On",
        }}
      />
      <p className="text-soft">
        You get a link to send to the customer. Nothing is collected until the mandate is active.{" "}
        {review.kind === "debicheck" && "Paydesk then queues each collection, for you to send in a run."}
      </p>
    </>
  );
}
