"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Action } from "@/lib/result";
import type { Layout } from "@/lib/sheets/types";

interface Props {
  id: string;
  layout: Layout<string>;
  fields: { name: string; label: string }[];
  primary: boolean;
  map: Action<{ id: string }>;
}

export function MappingDialog({ id, layout, fields, primary, map }: Props): ReactNode {
  const columns = layout.columns.map(({ header, samples }, index) => [
    index,
    samples[0] ? `${header} (${samples[0]})` : header,
  ]);
  return (
    <Dialog
      title="Choose columns"
      trigger={<Button variant={primary ? "primary" : "secondary"}>Choose columns</Button>}
    >
      <DialogForm submit={map} submitLabel="Read again">
        <input type="hidden" name="id" value={id} />
        {layout.sheets.length > 1 && (
          <SelectField
            name="sheet"
            label="Sheet"
            hint="Another sheet's columns are recognised afresh."
            defaultValue={layout.sheet ?? ""}
          >
            <Options labels={Object.fromEntries(layout.sheets.map((sheet) => [sheet, sheet]))} />
          </SelectField>
        )}
        <TextField
          name="headerRow"
          label="Row with the headings"
          hint="Leave it empty if there are none. Your choices are remembered for files with the same headings."
          inputMode="numeric"
          defaultValue={layout.headerRow ?? ""}
        />
        <div className="grid gap-4 sm:grid-cols-2">
          {fields.map(({ name, label }) => (
            <SelectField key={name} name={`mapping.${name}`} label={label} defaultValue={layout.mapping[name] ?? ""}>
              <option value="">Not in the file</option>
              <Options labels={Object.fromEntries(columns)} />
            </SelectField>
          ))}
        </div>
      </DialogForm>
    </Dialog>
  );
}
