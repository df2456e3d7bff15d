import type { ReactNode } from "react";
import { type Column, DataTable } from "@/components/table/data-table";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Section } from "@/components/ui/section";
import type { Calendar } from "@/lib/collections/calendar";
import type { Entry } from "@/lib/collections/entries";
import { formatDay } from "@/lib/days";
import { pathOf } from "@/lib/paths";
import { formatLongDay } from "@/lib/schedules/describe";
import { ENTRY_STATES } from "./states";

type Row = Entry & { id: string };

const COLUMNS: Column<Row>[] = [
  { header: "Day", href: (entry) => pathOf(entry.subjectId), cell: (entry) => formatDay(entry.day) },
  { header: "Amount", kind: "amount", cell: ({ amount }) => amount !== null && <Money amount={amount} /> },
  { header: "Status", cell: ({ state }) => <Badge tone={ENTRY_STATES[state].tone}>{ENTRY_STATES[state].label}</Badge> },
  { header: "Mandate", kind: "fill", cell: (entry) => entry.reference },
  { header: "Customer", kind: "fill", wide: true, cell: (entry) => entry.customerName },
  { header: "Moved from", wide: true, cell: ({ period, day }) => period && period !== day && formatDay(period) },
];

export function EntryList({ calendar: { month, chosen, entries, unlisted } }: { calendar: Calendar }): ReactNode {
  const rows = entries.map((entry) => ({
    ...entry,
    id: `${entry.subjectId} ${entry.day} ${entry.state} ${entry.amount}`,
  }));
  return (
    <div id="entries" className="min-w-0">
      <Section
        title={chosen ? formatLongDay(chosen) : "All collections"}
        aside={
          chosen && (
            <Link href={`/mandates/calendar?month=${month}`} className="link">
              Whole month
            </Link>
          )
        }
      >
        {rows.length === 0 ? (
          <p className="text-soft">
            Nothing falls due. A mandate's collections show here once its customer has approved it.
          </p>
        ) : (
          <DataTable rows={rows} columns={COLUMNS} />
        )}
        {unlisted > 0 && (
          <p className="mt-3 text-soft">
            And {unlisted} more. {!chosen && "Choose a day to see its own."}
          </p>
        )}
      </Section>
    </div>
  );
}
