import type { ReactNode } from "react";
import { Field, Pair, TextField } from "@/components/base/form/fields";
import type { Details } from "@/lib/parties/customers/rules";

export function CustomerFields({ customer }: { customer?: Details }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" defaultValue={customer?.name} />
      <TextField name="email" label="Email" type="email" optional defaultValue={customer?.email ?? ""} />
      <Pair>
        <TextField name="phone" label="Phone" type="tel" optional defaultValue={customer?.phone ?? ""} />
        <TextField
          name="reference"
          label="Reference"
          hint="Your own number for them."
          optional
          defaultValue={customer?.reference ?? ""}
        />
      </Pair>
      <Pair>
        <Field name="address" label="Address" hint="For tax invoices." optional>
          {(control) => <textarea {...control} defaultValue={customer?.address ?? ""} className="control h-20 py-2" />}
        </Field>
        <TextField name="vatNumber" label="VAT number" optional defaultValue={customer?.vatNumber ?? ""} />
      </Pair>
    </>
  );
}
