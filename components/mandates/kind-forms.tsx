"use client";

import { type ReactNode, useId, useState } from "react";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { CAPITEC_SIMULATIONS } from "@/lib/mandates/reasons";
import type { Terms } from "@/lib/mandates/types";
import { VALUE_TYPE_LABELS } from "@/lib/mandates/words";
import { PayerFields } from "./payer-fields";
import {
  AdjustmentFields,
  DebicheckFields,
  FirstCollectionFields,
  Folded,
  frequencyLabels,
  Pair,
  RandField,
} from "./terms-fields";

function ValueTypeField({
  labels,
  onChange,
}: {
  labels: Record<string, string>;
  onChange(type: Terms["valueType"]): void;
}): ReactNode {
  return (
    <SelectField
      name="valueType"
      label="Type of amount"
      onChange={(event) => onChange(event.target.value as Terms["valueType"])}
    >
      <Options labels={labels} />
    </SelectField>
  );
}

export function DebicheckForm(): ReactNode {
  const [valueType, setValueType] = useState<Terms["valueType"]>("fixed");
  return (
    <>
      <Pair>
        <TextField name="reference" label="Contract reference" hint="Unique. Up to 14 characters." />
        <ValueTypeField labels={VALUE_TYPE_LABELS} onChange={setValueType} />
      </Pair>
      <DebicheckFields valueType={valueType} />
      <Folded title="Start and first collection" fields={/^(start|first)/}>
        <TextField
          name="start"
          label="Start"
          type="date"
          optional
          hint="If blank, today, or else after the first collection."
        />
        <FirstCollectionFields />
      </Folded>
      <Folded title="Adjustments and tracking" fields={/^adjustment/}>
        <AdjustmentFields />
      </Folded>
      <PayerFields kind="debicheck" />
    </>
  );
}

/** Capitec Pay and cards, whose collections fall on their start's weekday or date. */
export function CalendarForm({ kind, test }: { kind: "capitec" | "card"; test: boolean }): ReactNode {
  const [valueType, setValueType] = useState<Terms["valueType"]>("fixed");
  const [frequency, setFrequency] = useState("monthly");
  const variable = valueType === "variable";
  const simulated = test && kind === "capitec";
  const listId = useId();
  return (
    <>
      <Pair>
        <TextField name="reference" label="Reference" hint="Up to 20 characters." />
        <ValueTypeField
          labels={{ fixed: VALUE_TYPE_LABELS.fixed, variable: VALUE_TYPE_LABELS.variable }}
          onChange={setValueType}
        />
      </Pair>
      <Pair>
        <RandField
          name="amount"
          label="Amount"
          optional={variable}
          hint={variable && "If blank, you give it each time."}
        />
        {variable && <RandField name="maximum" label="Maximum" />}
      </Pair>
      <Pair>
        <SelectField
          name="frequency"
          label="Frequency"
          value={frequency}
          onChange={(event) => setFrequency(event.target.value)}
        >
          <Options labels={frequencyLabels(kind)} />
          {kind === "card" && <option value="">Only on request</option>}
        </SelectField>
        {frequency && <TextField name="start" label="First collection" type="date" hint="If blank, today." />}
      </Pair>
      <TextField
        name="description"
        label="Description"
        optional
        list={simulated ? listId : undefined}
        hint={
          simulated
            ? "The customer sees it. In test mode, each suggestion acts out an outcome."
            : "The customer sees it."
        }
      />
      {simulated && (
        <datalist id={listId}>
          <Options labels={CAPITEC_SIMULATIONS} />
        </datalist>
      )}
      {kind === "capitec" && <PayerFields kind={kind} />}
    </>
  );
}
