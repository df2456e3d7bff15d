"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, SelectField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import type { Layout } from "@/lib/base/types/imports";
import { ColumnFields } from "./column-fields";

interface Props {
  id: string;
  layout: Layout<string>;
  fields: { name: string; label: string }[];
  primary: boolean;
  map: Action<{ id: string }>;
  /** More to choose, above the columns. */
  children?: ReactNode;
}

export function MappingDialog({ id, layout, fields, primary, map, children }: Props): ReactNode {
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
        {children}
        <ColumnFields layout={layout} fields={fields} />
      </DialogForm>
    </Dialog>
  );
}
