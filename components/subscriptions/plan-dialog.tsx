"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConnectionField } from "@/components/connections/connection-field";
import { DialogForm } from "@/components/form/dialog-form";
import { AmountField, Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Choices } from "@/lib/lists/choices";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import type { Action } from "@/lib/result";
import { TrialFields } from "./trial-fields";

interface Props {
  create: Action<{ id: string }>;
  searchConnections: Action<Choices, string>;
}

export function PlanDialog(props: Props): ReactNode {
  return (
    <Dialog
      title="New plan"
      trigger={
        <Button variant="primary">
          <Plus /> New plan
        </Button>
      }
    >
      <PlanForm {...props} />
    </Dialog>
  );
}

function PlanForm({ create, searchConnections }: Props): ReactNode {
  const [model, setModel] = useState("fixed");
  return (
    <DialogForm submit={create} submitLabel="Create plan">
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="name" label="Name" hint="Customers see it." />
        <TextField name="reference" label="Reference" hint={`Unique. Up to ${REFERENCE_LENGTH} characters.`} />
        <SelectField name="model" label="Billing" value={model} onChange={(event) => setModel(event.target.value)}>
          <Options labels={{ fixed: "A fixed price", usage: "By usage" }} />
        </SelectField>
        <AmountField hint={model === "usage" ? "For each unit that you report." : "For each period."} />
      </div>
      <SelectField name="frequency" label="Collected" defaultValue="monthly">
        <Options labels={{ daily: "Daily", weekly: "Weekly", monthly: "Monthly", yearly: "Yearly" }} />
      </SelectField>
      <TrialFields none="No trial" />
      <ConnectionField search={searchConnections} scope="subscription:plan" />
      <p className="text-soft">A plan cannot be changed afterwards.</p>
    </DialogForm>
  );
}
