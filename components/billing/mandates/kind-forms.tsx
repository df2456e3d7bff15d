"use client";

import { type ReactNode, useId, useState } from "react";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Folded } from "@/components/base/form/folded";
import type { NotOffered } from "@/components/engine/connections/connection-field";
import type { Terms } from "@/lib/base/types/mandates";
import { CAPITEC_SIMULATIONS } from "@/lib/billing/mandates/reasons";
import { VALUE_TYPE_LABELS } from "@/lib/billing/mandates/words";
import { PayerFields } from "./payer-fields";
import {
  AdjustmentFields,
  DebicheckFields,
  FirstCollectionFields,
  frequencyLabels,
  RandField,
  TrackingField,
} from "./terms-fields";

function ValueTypeField({
  labels,
  value,
  onChange,
}: {
  labels: Record<string, string>;
  value: Terms["valueType"];
  onChange(type: Terms["valueType"]): void;
}): ReactNode {
  return (
    <SelectField name="valueType" label="Type of amount" value={value} onChange={onChange}>
      <Options labels={labels} />
    </SelectField>
  );
}

export function DebicheckForm({ notOffered }: { notOffered: NotOffered }): ReactNode {
  const {
    debicheck_value_types: onlyFixed,
    debicheck_adjustments: noAdjustment,
    debicheck_tracking: noTracking,
  } = notOffered;
  const [chosen, setValueType] = useState<Terms["valueType"]>("fixed");
  const valueType = onlyFixed ? "fixed" : chosen;
  return (
    <>
      <Pair>
        <TextField name="reference" label="Contract reference" hint="Unique. Up to 14 characters." />
        <ValueTypeField
          labels={onlyFixed ? { fixed: VALUE_TYPE_LABELS.fixed } : VALUE_TYPE_LABELS}
          value={valueType}
          onChange={setValueType}
        />
      </Pair>
      {onlyFixed && <p className="text-soft text-xs">{onlyFixed}</p>}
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
      <Folded title="Adjustments and tracking" fields={/^(adjustment|tracking)/}>
        {noAdjustment ? <p className="text-soft">{noAdjustment}</p> : <AdjustmentFields />}
        {noTracking ? <p className="text-soft">{noTracking}</p> : <TrackingField />}
        {(noAdjustment || noTracking) && !notOffered.amendments && (
          <p>Once the mandate is active, you can amend it to add an adjustment or tracking.</p>
        )}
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
          value={valueType}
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
        <SelectField name="frequency" label="Frequency" value={frequency} onChange={setFrequency}>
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
