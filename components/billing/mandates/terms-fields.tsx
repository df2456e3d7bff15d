"use client";

import { type ComponentProps, type ReactNode, use, useState } from "react";
import { AmountField, ErrorsContext, Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import type { Frequency, MandateKind, Terms } from "@/lib/base/types/mandates";
import { KIND_FREQUENCIES } from "@/lib/base/types/mandates";
import { collectionDays, USAGE_LIMIT } from "@/lib/billing/mandates/rules";
import { FREQUENCY_LABELS } from "@/lib/billing/mandates/words";

export function RandField({
  cents,
  ...field
}: { cents?: number | null } & ComponentProps<typeof AmountField>): ReactNode {
  return <AmountField defaultValue={cents ? toQuantity(cents) : undefined} {...field} />;
}

export function frequencyLabels(kind: MandateKind): Record<string, string> {
  return Object.fromEntries(KIND_FREQUENCIES[kind].map((frequency) => [frequency, FREQUENCY_LABELS[frequency]]));
}

/** The amounts and days of a DebiCheck mandate. With `terms`, it starts from those. */
export function DebicheckFields({ valueType, terms }: { valueType: Terms["valueType"]; terms?: Terms }): ReactNode {
  const [frequency, setFrequency] = useState<Frequency>(terms?.schedule?.frequency ?? "monthly");
  const usage = valueType === "usage";
  const day = frequency === terms?.schedule?.frequency ? terms.schedule.day : null;
  return (
    <>
      <Pair>
        <RandField name="amount" label="Instalment" optional={usage} cents={terms?.amount} />
        <RandField
          name="maximum"
          label="Maximum"
          optional
          cents={terms?.maximum}
          hint={`If blank, ${usage ? formatMoney(USAGE_LIMIT) : "1.5 times the instalment"}.`}
        />
      </Pair>
      <Pair>
        <SelectField name="frequency" label="Frequency" value={frequency} onChange={setFrequency}>
          <Options labels={frequencyLabels("debicheck")} />
        </SelectField>
        {/* A day's number means something else under another frequency, so it is chosen afresh. */}
        <SelectField key={frequency} name="day" label="Collection day" defaultValue={day ?? ""}>
          <option value="">Choose a day</option>
          <Options labels={collectionDays(frequency)} />
        </SelectField>
      </Pair>
    </>
  );
}

export function FirstCollectionFields({ first }: { first?: Terms["first"] }): ReactNode {
  return (
    <Pair>
      <RandField
        name="firstAmount"
        label="First amount"
        optional={!first}
        cents={first?.amount}
        hint="Once, apart from the rest."
      />
      <TextField
        name="firstDay"
        label="First date"
        type="date"
        optional={!first}
        defaultValue={first?.day}
        hint="At least three days from today."
      />
    </Pair>
  );
}

const ADJUSTMENTS = {
  never: "Never",
  quarterly: "Quarterly",
  biannually: "Every six months",
  annually: "Yearly",
  repo: "With the repo rate",
};

export function AdjustmentFields({ terms }: { terms?: Terms }): ReactNode {
  const [frequency, setFrequency] = useState<string>(terms?.adjustment?.frequency ?? "never");
  return (
    <>
      <SelectField
        name="adjustmentFrequency"
        label="The instalment may be adjusted"
        value={frequency}
        onChange={setFrequency}
      >
        <Options labels={ADJUSTMENTS} />
      </SelectField>
      {frequency !== "never" && (
        <Pair>
          <RandField
            name="adjustmentAmount"
            label="By an amount"
            inputMode="text"
            cents={terms?.adjustment?.amount}
            hint="A minus makes it a decrease."
          />
          <TextField
            name="adjustmentRate"
            label="Or by a rate"
            placeholder="%"
            defaultValue={terms?.adjustment?.rate ?? undefined}
          />
        </Pair>
      )}
    </>
  );
}

export function TrackingField({ on }: { on?: boolean }): ReactNode {
  const error = use(ErrorsContext).tracking;
  return (
    <div>
      <label className="flex min-h-6 items-center gap-2">
        <input type="checkbox" name="tracking" defaultChecked={on} className="size-4 shrink-0 accent-accent-solid" />
        Track the account for funds, for up to 10 days
      </label>
      {error && <p className="text-bad text-xs">{error}</p>}
    </div>
  );
}
