import { Badge } from "@/components/base/ui/badge";
import { Money } from "@/components/base/ui/money";
import { Time } from "@/components/base/ui/time";
import type { Column } from "@/components/platform/table/data-table";
import type { Adjustment } from "@/db/schema/adjustments";
import { dayWithYear } from "@/lib/base/days";
import { FLOAT_PATH } from "@/lib/base/paths";
import type { ReadingRow } from "@/lib/books/float/list";
import { nameAdjustment } from "@/lib/books/float/rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { DifferenceBadge } from "./reading";

export function readingColumns(zone: string): Column<ReadingRow>[] {
  return [
    {
      header: "Read",
      href: (row) => `${FLOAT_PATH}?to=${row.day}`,
      cell: (row) => <Time at={row.lastReadAt} zone={zone} />,
    },
    { header: "Connection", kind: "fill", wide: true, cell: (row) => row.connectionName },
    { header: "Balance", kind: "amount", cell: (row) => <Money amount={row.balance} /> },
    { header: "In transit", kind: "amount", wide: true, cell: (row) => <Money amount={row.inTransit} /> },
    {
      header: "Ledger",
      kind: "amount",
      wide: true,
      cell: ({ compared }) => compared && <Money amount={compared.ledger} />,
    },
    {
      header: "Unexplained",
      kind: "amount",
      cell: ({ compared }) => compared && <DifferenceBadge reading={compared} />,
    },
  ];
}

export const ADJUSTMENT_COLUMNS: Column<Adjustment>[] = [
  { header: "Amount", kind: "amount", cell: (row) => <Money amount={row.amount} /> },
  {
    header: "What",
    kind: "fill",
    cell: (row) => (
      <>
        {row.takenBackAt && <Badge tone="neutral">Taken back</Badge>} {nameAdjustment(row)}
      </>
    ),
  },
  { header: "Account", wide: true, cell: (row) => ACCOUNT_NAMES[row.account] },
  { header: "Note", kind: "fill", wide: true, cell: (row) => row.note },
  { header: "Day", cell: ({ day }) => <span className="text-soft">{dayWithYear(day)}</span> },
];
