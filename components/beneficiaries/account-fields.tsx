import type { ReactNode } from "react";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { BANKS } from "@/lib/banks";

export function AccountFields({
  prefix = "",
  onBank,
  initial,
}: {
  initial?: { name: string; bank: string };
  prefix?: string;
  onBank?: (bank: string) => void;
}): ReactNode {
  return (
    <>
      <TextField
        name={`${prefix}name`}
        label="Account holder"
        hint="Up to 20 characters."
        defaultValue={initial?.name}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField
          name={`${prefix}bank`}
          label="Bank"
          defaultValue={initial?.bank}
          onChange={(event) => onBank?.(event.target.value)}
        >
          <Options labels={{ "": "Choose a bank", ...BANKS }} />
        </SelectField>
        <TextField name={`${prefix}accountNumber`} label="Account number" inputMode="numeric" />
      </div>
    </>
  );
}
