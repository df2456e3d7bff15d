import type { ReactNode } from "react";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import type { DateOrder, Layout } from "@/lib/base/types/imports";

interface Props {
  layout: Layout<string>;
  fields: { name: string; label: string }[];
  /** For where it appears in place of the button that had the focus. */
  takesFocus?: boolean;
}

/** Lets a person say which of a file's columns holds what. */
export function ColumnFields({ layout, fields, takesFocus }: Props): ReactNode {
  const columns = layout.columns.map(({ header, samples }, index) => [
    index,
    samples[0] ? `${header} (${samples[0]})` : header,
  ]);
  return (
    <>
      <Pair>
        {fields.map(({ name, label }, index) => (
          <SelectField
            key={name}
            name={`mapping.${name}`}
            label={label}
            autoFocus={takesFocus && index === 0}
            defaultValue={layout.mapping[name] ?? ""}
          >
            <option value="">Not in the file</option>
            <Options labels={Object.fromEntries(columns)} />
          </SelectField>
        ))}
      </Pair>
      <TextField
        name="headerRow"
        label="Row with the headings"
        hint="Leave it empty if there are none. Your choices are remembered for files with the same headings."
        inputMode="numeric"
        defaultValue={layout.headerRow ?? ""}
      />
    </>
  );
}

const ORDERS = { "": "Choose", dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" };

export function DateOrderField({ chosen, hint }: { chosen?: DateOrder | null; hint?: string }): ReactNode {
  return (
    <SelectField name="dateOrder" label="Order of dates" hint={hint} defaultValue={chosen ?? ""}>
      <Options labels={ORDERS} />
    </SelectField>
  );
}
