"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Picker } from "@/components/form/picker";
import { useSharedActions } from "@/components/shell/shared-actions";
import { Dialog } from "@/components/ui/dialog";
import type { Choice, Choices } from "@/lib/lists/choices";
import type { Action, Result } from "@/lib/result";
import { CustomerFields } from "./customer-fields";

interface Props<Item extends Choice> {
  search: Action<Choices<Item>, string>;
  value: Item | undefined;
  onChange: (customer: Item | undefined) => void;
  optional?: boolean;
  /** The form is on this customer's own page, so there is nothing to choose. */
  fixed?: boolean;
}

/** A form's `customerId`. */
export function CustomerPicker<Item extends Choice>({ fixed, ...picker }: Props<Item>): ReactNode {
  const { addCustomer } = useSharedActions();
  if (fixed) return <input type="hidden" name="customerId" value={picker.value?.id} />;
  return (
    <div className="relative">
      <Picker
        {...picker}
        name="customerId"
        label="Customer"
        none={picker.optional ? "No customer" : "Choose a customer"}
      />
      {addCustomer && <AddCustomer add={addCustomer} search={picker.search} onChange={picker.onChange} />}
    </div>
  );
}

/** Adds a customer and chooses them, while the form around it keeps what was typed. */
function AddCustomer<Item extends Choice>({
  add,
  search,
  onChange,
}: Pick<Props<Item>, "search" | "onChange"> & { add: Action<{ id: string }> }): ReactNode {
  async function addAndChoose(input: unknown): Promise<Result<{ id: string }>> {
    const added = await add(input);
    if (!added.ok) return added;
    const listed = await search(added.value.id);
    if (!listed.ok) return listed;
    onChange(listed.value.items.find(({ id }) => id === added.value.id));
    return added;
  }
  const trigger = (
    <button type="button" className="link absolute -top-0.5 right-0 min-h-6 text-xs">
      Add a customer
    </button>
  );
  return (
    // React passes a portal's events to its parents, so this form would also submit the one around it.
    <div onSubmit={(event) => event.stopPropagation()}>
      <Dialog title="New customer" trigger={trigger}>
        <DialogForm submit={addAndChoose} submitLabel="Save customer" onDone={() => {}}>
          <CustomerFields />
        </DialogForm>
      </Dialog>
    </div>
  );
}
