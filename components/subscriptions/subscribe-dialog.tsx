"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ContactFields } from "@/components/customers/contact-fields";
import { CustomerPicker } from "@/components/customers/customer-picker";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { Picker } from "@/components/form/picker";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import type { CustomerChoice } from "@/lib/customers/list";
import type { Choices } from "@/lib/lists/choices";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { PlanChoice } from "@/lib/plans/list";
import { describeTrial, PLAN_DAYS } from "@/lib/plans/terms";
import type { Action } from "@/lib/result";
import type { SubscriptionReview } from "@/lib/subscriptions/review";
import { APPROVAL_DAYS } from "@/lib/subscriptions/rules";
import { TrialFields } from "./trial-fields";

interface Props {
  review: Action<SubscriptionReview>;
  create: Action<{ id: string }>;
  searchCustomers: Action<Choices<CustomerChoice>, string>;
  searchPlans: Action<Choices<PlanChoice>, string>;
  /** The plan whose page this is. */
  plan?: PlanChoice;
}

export function SubscribeDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="New subscription"
      trigger={
        <Button variant="primary">
          <Plus /> New subscription
        </Button>
      }
    >
      <SubscribeForm {...props} />
    </Dialog>
  );
}

function SubscribeForm({ review, create, searchCustomers, searchPlans, plan: preset }: Props): ReactNode {
  const [customer, setCustomer] = useState<CustomerChoice>();
  const [plan, setPlan] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create subscription" review={{ action: review, show: showSubscription }}>
      <CustomerPicker search={searchCustomers} value={customer} onChange={setCustomer} />
      <ContactFields customer={customer} />
      <Picker name="planId" label="Plan" none="Choose a plan" search={searchPlans} value={plan} onChange={setPlan} />
      {plan && plan.frequency !== "daily" && (
        <SelectField key={plan.frequency} name="collectionDay" label="Collection day">
          <Options labels={PLAN_DAYS[plan.frequency]} />
        </SelectField>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="reference" label="Reference" hint={`Unique. Up to ${REFERENCE_LENGTH} characters.`} />
        <SelectField name="expiresInDays" label="Link expires" defaultValue="7">
          <Options labels={APPROVAL_DAYS} />
        </SelectField>
      </div>
      <TrialFields none={plan?.trial ? `The plan's: ${describeTrial(plan.trial)}` : "No trial"} />
    </DialogForm>
  );
}

function showSubscription({ sentence, customerName, planName, reference, others }: SubscriptionReview): ReactNode {
  return (
    <>
      <p className="font-medium text-base">{sentence}</p>
      <Facts layout="rows" facts={{ Customer: customerName, Plan: planName, Reference: reference }} />
      {others > 0 && (
        <Callout tone="warn">This customer already has a subscription to this plan. They would pay for each.</Callout>
      )}
      <p className="text-soft">
        You get a link to send them, with the same sentence. Nothing is collected until they approve it.
      </p>
    </>
  );
}
