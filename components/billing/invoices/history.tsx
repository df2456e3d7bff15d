import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { Time } from "@/components/base/ui/time";
import { PdfLink } from "@/components/billing/documents/pdf-link";
import { PaymentBadges } from "@/components/movements/payments/status";
import { dateColumn, dayMade } from "@/components/platform/table/columns";
import { type Column, DataTable } from "@/components/platform/table/data-table";
import { TwoLines } from "@/components/platform/table/two-lines";
import type { CreditNote } from "@/db/schema/invoices";
import { kindOf } from "@/lib/base/ids";
import type { Attempt } from "@/lib/billing/invoices/get";
import { methodLabel } from "@/lib/movements/payments/words";
import type { Context } from "@/lib/platform/access/context";

function sourceOf({ id, payment }: Attempt): string {
  if (payment) return methodLabel(payment.method) ?? "Payment";
  return kindOf(id) === "deposit" ? "Direct deposit" : "Bank line";
}

/** The money that has paid an invoice, and the attempts that have not. */
export function Attempts({ ctx, attempts }: { ctx: Context; attempts: Attempt[] }): ReactNode {
  const columns: Column<Attempt>[] = [
    { header: "By", kind: "fill", cell: (row) => <TwoLines under={dayMade(row, ctx)}>{sourceOf(row)}</TwoLines> },
    {
      header: "Status",
      cell: ({ payment }) => (payment ? <PaymentBadges payment={payment} /> : <Badge tone="good">Received</Badge>),
    },
    { header: "Asked", kind: "amount", wide: true, cell: ({ asked }) => asked > 0 && <Money amount={asked} /> },
    { header: "Paid to it", kind: "amount", cell: ({ amount }) => amount > 0 && <Money amount={amount} /> },
    dateColumn("Date", ctx),
  ];
  return (
    <Section title="Payments">
      <DataTable rows={attempts} columns={columns} empty="None." />
    </Section>
  );
}

export function CreditNotes({
  ctx,
  notes,
  originals,
}: {
  ctx: Context;
  notes: CreditNote[];
  originals: string[];
}): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Section title="Credit notes">
      <ul className="divide-y rounded-lg border px-4">
        {notes.map((note) => (
          <li key={note.id} className="flex flex-wrap items-center gap-x-4 gap-y-2 py-2.5">
            <div className="wrap-anywhere min-w-24 flex-1">
              {note.reason}
              <p className="text-soft text-xs">
                <Time at={note.createdAt} zone={ctx.timeZone} />
              </p>
            </div>
            <Money amount={note.amount} />
            <PdfLink id={note.id} originals={originals} />
          </li>
        ))}
      </ul>
    </Section>
  );
}
