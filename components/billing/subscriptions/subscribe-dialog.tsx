"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Picker } from "@/components/base/form/picker";
import { AddButton } from "@/components/base/ui/add-button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ContactFields } from "@/components/parties/customers/contact-fields";
import { CustomerPicker } from "@/components/parties/customers/customer-picker";
import { ShopFields } from "@/components/platform/shop/fields";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import type { PlanChoice } from "@/lib/billing/plans/list";
import { describeTrial, PLAN_DAYS } from "@/lib/billing/plans/terms";
import type { SubscriptionReview } from "@/lib/billing/subscriptions/review";
import { APPROVAL_DAYS } from "@/lib/billing/subscriptions/rules";
import type { CustomerChoice } from "@/lib/parties/customers/list";
import { TrialFields } from "./trial-fields";

interface Props extends ReviewedActions<SubscriptionReview> {
  /** The plan whose page this is. */
  plan?: PlanChoice;
}

export function SubscribeDialog(props: Props): ReactNode {
  return (
    <Dialog title="New subscription" trigger={<AddButton>New subscription</AddButton>}>
      <SubscribeForm {...props} />
    </Dialog>
  );
}

function SubscribeForm({ review, create, plan: preset }: Props): ReactNode {
  const [customer, setCustomer] = useState<CustomerChoice>();
  const [plan, setPlan] = useState(preset);
  return (
    <DialogForm submit={create} submitLabel="Create subscription" review={{ action: review, show: showSubscription }}>
      <CustomerPicker read="customers" value={customer} onChange={setCustomer} />
      <ContactFields customer={customer} />
      <Picker name="planId" label="Plan" none="Choose a plan" read="plans" value={plan} onChange={setPlan} />
      {plan?.noSubscribing && <Callout tone="warn">{plan.noSubscribing}</Callout>}
      {plan && plan.frequency !== "daily" && (
        <SelectField key={plan.frequency} name="collectionDay" label="Collection day">
          <Options labels={PLAN_DAYS[plan.frequency]} />
        </SelectField>
      )}
      <Pair>
        <TextField name="reference" label="Reference" hint={`Unique. Up to ${REFERENCE_LENGTH} characters.`} />
        <SelectField name="expiresInDays" label="Link expires" defaultValue="7">
          <Options labels={APPROVAL_DAYS} />
        </SelectField>
      </Pair>
      {plan?.noTrial ? (
        <p className="text-soft">{plan.noTrial}</p>
      ) : (
        <TrialFields none={plan?.trial ? `The plan's: ${describeTrial(plan.trial)}` : "No trial"} />
      )}
      <ShopFields />
    </DialogForm>
  );
}

function showSubscription({ sentence, customerName, planName, reference, others }: SubscriptionReview): ReactNode {
  return (
    <>
      <p className="font-medium text-base">{sentence}</p>
      <Facts facts={{ Customer: customerName, Plan: planName, Reference: reference }} />
      {others > 0 && (
        <Callout tone="warn">This customer already has a subscription to this plan. They would pay for each.</Callout>
      )}
      <p className="text-soft">
        You get a link to send them, with the same sentence. Nothing is collected until they approve it.
      </p>
    </>
  );
}
