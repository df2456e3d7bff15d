import type { ReactNode } from "react";
import { AgreementBadge } from "@/components/agreements/status";
import { DebitOrderBadge } from "@/components/softycomp/debit-order";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import { Badge } from "@/components/ui/badge";
import { Money } from "@/components/ui/money";
import type { Mandate } from "@/db/schema/mandates";
import type { Context } from "@/lib/access/context";
import { hasEnded } from "@/lib/agreements/types";
import type { ListedMandate } from "@/lib/mandates/list";
import { isStanding } from "@/lib/mandates/rules";
import type { Terms } from "@/lib/mandates/types";
import { FREQUENCY_LABELS, KIND_LABELS } from "@/lib/mandates/words";
import { debitFrequency } from "@/lib/softycomp/words";

export const MANDATE_TABS = {
  "": "All",
  active: "Active",
  waiting: "Waiting",
  paused: "Paused",
  failed: "Failed",
  ended: "Ended",
};

/** The status, and whatever about it should not be missed. */
export function MandateBadges({ mandate }: { mandate: Mandate }): ReactNode {
  const ended = hasEnded(mandate.status);
  return (
    <span className="inline-flex flex-wrap gap-1 sm:flex-nowrap">
      {mandate.revokingAt && !ended ? (
        <Badge tone="warn">{isStanding(mandate) ? "Revoking" : "Cancelling"}</Badge>
      ) : (
        <AgreementBadge status={mandate.status} />
      )}
      {mandate.details.rms && !ended && <Badge tone="warn">Disputable</Badge>}
    </span>
  );
}

export function mandateColumns(ctx: Context): Column<ListedMandate>[] {
  return [
    {
      header: "Amount",
      kind: "amount",
      cell: ({ terms }) => (
        <>
          {terms.amount === null && <span className="font-normal text-soft max-xl:block max-xl:text-xs">Up to </span>}
          <Money amount={"maximum" in terms ? (terms.amount ?? terms.maximum) : terms.amount} />
        </>
      ),
    },
    {
      header: "Status",
      cell: (row) => (row.kind === "softycomp" ? <DebitOrderBadge order={row} /> : <MandateBadges mandate={row} />),
    },
    { header: "Customer", kind: "fill", wide: true, cell: (row) => row.customerName },
    { header: "Reference", kind: "fill", cell: (row) => <TwoLines under={row.customerName}>{row.reference}</TwoLines> },
    { header: "Kind", wide: true, cell: ({ kind }) => (kind === "softycomp" ? "Softy Comp" : KIND_LABELS[kind]) },
    {
      header: "Frequency",
      wide: "xl",
      cell: (row) => (row.kind === "softycomp" ? debitFrequency(row.terms) : frequencyLabel(row.terms)),
    },
    { ...dateColumn("Created", ctx), wide: "xl" },
  ];
}

function frequencyLabel({ schedule }: Terms): string {
  return schedule ? FREQUENCY_LABELS[schedule.frequency === "adhoc" ? "monthly" : schedule.frequency] : "On request";
}
