"use client";

import { Plus } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { AmountField, ErrorsContext, SelectField, TextField } from "@/components/base/form/fields";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";

const NONE = {};

/** One amount, or lines that add up to it. */
export function LineFields({ registered }: { registered: boolean }): ReactNode {
  const [keys, setKeys] = useState<number[]>([]);
  const errors = use(ErrorsContext);
  // Errors name lines by their place, which a removal changes.
  const [outdated, setOutdated] = useState<typeof errors>();
  function remove(key: number): void {
    setKeys(keys.filter((other) => other !== key));
    setOutdated(errors);
  }
  return (
    <ErrorsContext value={outdated === errors ? NONE : errors}>
      {keys.length === 0 && <AmountField hint={registered && "With its VAT."} />}
      {keys.length === 0 && registered && <TickField name="zeroRated">Zero-rated for VAT</TickField>}
      {keys.map((key, index) => (
        <fieldset key={key} aria-label={`Line ${index + 1}`} className="grid min-w-0 gap-3 rounded-lg bg-subtle p-3">
          <TextField name={`lines.${index}.description`} label="Item" autoFocus />
          <div className="grid grid-cols-2 gap-3">
            <TextField name={`lines.${index}.quantity`} label="Quantity" inputMode="decimal" defaultValue="1" />
            <AmountField name={`lines.${index}.unitPrice`} label="Unit price" />
          </div>
          <div className="flex items-center gap-3">
            {registered && <TickField name={`lines.${index}.zeroRated`}>Zero-rated</TickField>}
            <button type="button" className="link ml-auto min-h-6 text-xs" onClick={() => remove(key)}>
              Remove line {index + 1}
            </button>
          </div>
        </fieldset>
      ))}
      <div>
        <Button onClick={() => setKeys([...keys, (keys.at(-1) ?? 0) + 1])}>
          <Plus /> {keys.length > 0 ? "Add a line" : "Use lines instead"}
        </Button>
      </div>
      {keys.length > 0 && registered && (
        <SelectField name="pricesExcludeVat" label="Unit prices">
          <option value="no">Include VAT</option>
          <option value="yes">Exclude VAT, which is added</option>
        </SelectField>
      )}
    </ErrorsContext>
  );
}
