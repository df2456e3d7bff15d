"use client";

import type { ReactNode } from "react";
import { Picker } from "@/components/form/picker";
import type { Choice, Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";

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
  if (fixed) return <input type="hidden" name="customerId" value={picker.value?.id} />;
  return (
    <Picker
      {...picker}
      name="customerId"
      label="Customer"
      none={picker.optional ? "No customer" : "Choose a customer"}
    />
  );
}
