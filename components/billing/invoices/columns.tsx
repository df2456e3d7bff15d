import { Money } from "@/components/base/ui/money";
import type { Column } from "@/components/platform/table/data-table";
import { TwoLines } from "@/components/platform/table/two-lines";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { AgeingRow } from "@/lib/billing/invoices/ageing";
import type { InvoiceRow } from "@/lib/billing/invoices/list";
import { AGES } from "@/lib/billing/invoices/rules";
import { InvoiceBadges } from "./status";

const unlessNone = (amount: number) => amount !== 0 && <Money amount={amount} />;

export const INVOICE_COLUMNS: Column<InvoiceRow>[] = [
  {
    header: "Amount",
    kind: "amount",
    cell: ({ amount, outstanding }) => (
      <TwoLines under={outstanding > 0 && outstanding < amount ? `${formatMoney(outstanding)} left` : null}>
        <Money amount={amount} />
      </TwoLines>
    ),
  },
  { header: "Status", cell: (row) => <InvoiceBadges invoice={row} /> },
  { header: "Number", kind: "fill", cell: (row) => <TwoLines under={row.customerName}>{row.reference}</TwoLines> },
  { header: "Customer", kind: "fill", wide: true, cell: (row) => row.customerName },
  { header: "Outstanding", kind: "amount", wide: true, cell: (row) => unlessNone(row.outstanding) },
  {
    header: "Due",
    wide: true,
    cell: (row) => <span className="text-soft tabular-nums">{dayWithYear(row.dueOn)}</span>,
  },
];

function oldestOf(row: AgeingRow): string | null {
  const age = AGES.findLast(({ key }) => row[key] > 0);
  return age ? `Oldest: ${age.label.toLowerCase()}` : null;
}

export const AGEING_COLUMNS: Column<AgeingRow>[] = [
  {
    header: "Customer",
    kind: "fill",
    cell: (row) => <TwoLines under={oldestOf(row)}>{row.name}</TwoLines>,
  },
  ...AGES.map(
    ({ key, label }): Column<AgeingRow> => ({
      header: label,
      kind: "amount",
      wide: true,
      cell: (row) => unlessNone(row[key]),
    }),
  ),
  {
    header: "Outstanding",
    kind: "amount",
    cell: (row) => (
      <b className="font-medium">
        <Money amount={row.total} />
      </b>
    ),
  },
  { header: "Credit", kind: "amount", cell: (row) => unlessNone(row.credit) },
];
