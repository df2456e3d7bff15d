"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import type { Mode } from "@/lib/access/types";
import type { Choice, Choices } from "@/lib/lists/choices";
import type { MandateReview } from "@/lib/mandates/review";
import type { MandateKind } from "@/lib/mandates/types";
import { KIND_LABELS } from "@/lib/mandates/words";
import type { Action } from "@/lib/result";
import { CalendarForm, DebicheckForm } from "./kind-forms";
import { TermsCard } from "./terms-card";

interface Props {
  review: Action<MandateReview>;
  create: Action<{ id: string }>;
  searchCustomers: Action<Choices, string>;
  searchConnections: Action<Choices, string>;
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

function MandateForm({ review, create, searchCustomers, searchConnections, mode, customer: preset }: Props): ReactNode {
  const [customer, setCustomer] = useState(preset);
  const [kind, setKind] = useState<MandateKind>("debicheck");
  return (
    <DialogForm submit={create} submitLabel="Create mandate" review={{ action: review, show: showMandate }}>
      <CustomerPicker search={searchCustomers} value={customer} onChange={setCustomer} fixed={Boolean(preset)} />
      <SelectField
        name="kind"
        label="Kind"
        hint={KIND_HINTS[kind]}
        value={kind}
        onChange={(event) => setKind(event.target.value as MandateKind)}
      >
        <Options labels={KIND_LABELS} />
      </SelectField>
      {kind === "debicheck" ? <DebicheckForm /> : <CalendarForm key={kind} kind={kind} test={mode === "test"} />}
      <ConnectionField search={searchConnections} scope="client_recurringpaymentconsentrequest" />
    </DialogForm>
  );
}

function showMandate(review: MandateReview): ReactNode {
  return (
    <>
      <TermsCard {...review} />
      <Facts
        layout="rows"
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
