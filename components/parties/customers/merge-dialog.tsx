"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Picker } from "@/components/base/form/picker";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import type { MergeReview } from "@/lib/parties/customers/merge-plan";
import type { Choice } from "@/lib/platform/lists/choices";
import { customerFacts } from "./facts";

interface Props extends ReviewedActions<MergeReview> {
  id: string;
  /** A customer with the same name and email address, whom the form starts from. */
  twin?: Choice;
}

export function MergeDialog(props: Props): ReactNode {
  return (
    <Dialog title="Merge customers" trigger="Merge">
      <MergeForm {...props} />
    </Dialog>
  );
}

function MergeForm({ id, twin, review, create }: Props): ReactNode {
  const [other, setOther] = useState(twin);
  return (
    <DialogForm submit={create} submitLabel="Merge for good" tone="danger" review={{ action: review, show }}>
      <input type="hidden" name="id" value={id} />
      <Picker
        name="otherId"
        label="Merge with"
        none="Choose a customer"
        read="customers"
        except={id}
        value={other}
        onChange={setOther}
      />
      <p className="text-soft">
        The two become one customer, with the records of both. Where their details differ, those on this page are kept.
      </p>
    </DialogForm>
  );
}

function show({ together, lost, ...details }: MergeReview): ReactNode {
  return (
    <>
      <Facts facts={{ Name: details.name, ...customerFacts(details), Together: together.join(", ") || "No records" }} />
      {lost.length > 0 && (
        <Callout tone="warn" title="Make sure that they are the same customer">
          These details of the other are not kept: {lost.join(", ")}.
        </Callout>
      )}
      <p className="text-soft">
        Every mandate and subscription goes on collecting, and their payment links offer the saved cards and accounts of
        both. Links and IDs keep working. This cannot be undone.
      </p>
    </>
  );
}
