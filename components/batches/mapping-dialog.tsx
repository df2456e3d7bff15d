"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Options, SelectField } from "@/components/form/fields";
import { ColumnFields } from "@/components/sheets/column-fields";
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
        <ColumnFields layout={layout} fields={fields} />
      </DialogForm>
    </Dialog>
  );
}
