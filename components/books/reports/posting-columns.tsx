import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { Money } from "@/components/base/ui/money";
import type { Column } from "@/components/platform/table/data-table";
import { TwoLines } from "@/components/platform/table/two-lines";
import { dayOf } from "@/lib/base/days";
import { pathOf } from "@/lib/base/paths";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { ListedPosting } from "@/lib/books/postings/list";
import { ACCOUNT_NAMES, RULES } from "@/lib/ledger/rules";

export function postingColumns({ timeZone }: { timeZone: string }): Column<ListedPosting>[] {
  function kind(row: ListedPosting): ReactNode {
    const happened = dayOf(row.happenedAt, timeZone);
    return (
      <div className="max-md:w-24 max-md:whitespace-normal">
        <span className="flex flex-wrap items-center gap-x-2">
          {RULES[row.kind].label}
          {row.reversalOf && <Badge tone="warn">Correction</Badge>}
        </span>
        {happened !== row.day && <span className="block text-soft text-xs">Happened {formatLongDay(happened)}</span>}
      </div>
    );
  }
  return [
    {
      header: "Amount",
      kind: "amount",
      cell: (row) => <Money amount={row.effect} />,
      href: (row) => pathOf(row.source.invoiceId ?? row.sourceId),
    },
    { header: "Kind", cell: kind },
    {
      header: "Reference",
      kind: "fill",
      cell: (row) => <TwoLines under={formatLongDay(row.day)}>{row.source.reference ?? "—"}</TwoLines>,
    },
    { header: "Name", kind: "fill", wide: true, cell: (row) => row.source.partyName },
    { header: "Debit", wide: "xl", cell: (row) => ACCOUNT_NAMES[row.debit] },
    { header: "Credit", wide: "xl", cell: (row) => ACCOUNT_NAMES[row.credit] },
    { header: "Booked", wide: true, cell: (row) => <span className="text-soft">{formatLongDay(row.day)}</span> },
  ];
}
