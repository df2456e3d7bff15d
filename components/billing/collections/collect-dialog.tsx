"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { AmountField, SelectField, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { MandateKind, Terms } from "@/lib/base/types/mandates";
import type { OpenPeriod } from "@/lib/billing/collections/open-periods";
import type { CollectionReview } from "@/lib/billing/collections/review";
import { describePeriod } from "@/lib/billing/collections/words";
import { fixedAmount } from "@/lib/billing/mandates/agreed";
import { DoubtField } from "./doubt-field";

interface Props extends ReviewedActions<CollectionReview> {
  mandate: { id: string; terms: Terms; collectable: boolean };
  periods: OpenPeriod[];
  /** The customer's, with what may be collected of each. */
  invoices: { id: string; reference: string; amount: number }[];
}

export function CollectDialog({ mandate, periods, invoices, review, create }: Props): ReactNode {
  return (
    <Dialog
      title="Collect under this mandate"
      trigger={
        mandate.collectable && (
          <Button>
            <Plus /> Collect
          </Button>
        )
      }
    >
      <DialogForm submit={create} submitLabel="Confirm collection" review={{ action: review, show: showCollection }}>
        <input type="hidden" name="mandateId" value={mandate.id} />
        <PeriodAndAmount terms={mandate.terms} periods={periods} invoices={invoices} />
        <TextField name="description" label="Description" optional />
      </DialogForm>
    </Dialog>
  );
}

function PeriodAndAmount({
  terms,
  periods: live,
  invoices,
}: { terms: Terms } & Pick<Props, "periods" | "invoices">): ReactNode {
  // As they were when the dialog opened: a live update must not slip another period under the same amount.
  const [periods] = useState(live);
  const [period, setPeriod] = useState(periods[0]);
  const fixed = fixedAmount(terms, period?.key ?? null);
  const doubt = live.find(({ key }) => key === period?.key)?.inDoubt;
  const [chosen, setChosen] = useState<Props["invoices"][number]>();
  const choosable = invoices.length > 0 && !period?.invoiced && !period?.amount;
  const owed = period?.owed ?? (choosable ? chosen?.amount : undefined);
  const most = Math.min(owed ?? terms.maximum, terms.maximum);
  const whyFixed = fixed && owed && owed < fixed ? "This is what is left to pay." : "The mandate fixes this amount.";
  const usual = fixed === null && owed ? most : (period?.amount ?? fixed ?? terms.amount);
  return (
    <>
      {period && (
        <SelectField
          name="period"
          label="For"
          hint="The mandate allows one collection for each."
          onChange={(chosen) => setPeriod(periods.find(({ key }) => key === chosen))}
        >
          {periods.map(({ key, day }) => (
            <option key={key} value={key}>
              {describePeriod({ period: day, periodKey: key, failedBefore: 0 })}
            </option>
          ))}
        </SelectField>
      )}
      {doubt && <DoubtField key={doubt} id={doubt} />}
      {choosable && (
        <SelectField
          name="invoiceId"
          label="Pays"
          defaultValue={chosen?.id}
          onChange={(picked) => setChosen(invoices.find(({ id }) => id === picked))}
        >
          <option value="">{period ? "A new invoice for this amount" : "No invoice"}</option>
          {invoices.map(({ id, reference, amount }) => (
            <option key={id} value={id}>
              {reference}: {formatMoney(amount)}
            </option>
          ))}
        </SelectField>
      )}
      <AmountField
        key={usual}
        defaultValue={usual === null ? undefined : toQuantity(usual)}
        hint={fixed === null ? `Up to ${formatMoney(most)}.` : whyFixed}
      />
    </>
  );
}

const OUTCOMES: Record<MandateKind, string> = {
  card: "The money is taken at once, unless the card's bank wants the customer to approve it.",
  capitec: "The money is taken at once.",
  debicheck: "It waits for a DebiCheck run. Nothing is taken until you send that run.",
};

function showCollection(collection: CollectionReview): ReactNode {
  return (
    <>
      <Facts
        facts={{
          Amount: formatMoney(collection.amount),
          Mandate: collection.reference,
          For: collection.period && formatLongDay(collection.period),
          Invoice: collection.invoice,
          "From credit": collection.credit > 0 ? formatMoney(collection.credit) : null,
          "Collected on": formatLongDay(collection.dueOn),
        }}
      />
      <p className="text-soft">
        {OUTCOMES[collection.kind]} {collection.replacesRetry && "This takes the place of the planned retry."}{" "}
        {collection.replacesInvoice &&
          `Invoice ${collection.replacesInvoice} is voided, and one for this amount is issued.`}
      </p>
    </>
  );
}
