import type { ReactNode } from "react";
import { PageHeader } from "@/components/base/ui/page-header";
import { counted } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import { FIGURES, formatRate } from "@/lib/books/overview/figures";
import type { FigureTotal } from "@/lib/books/overview/list";
import { failureLabel } from "@/lib/books/overview/words";
import { methodLabel } from "@/lib/movements/payments/words";

const BACK = { href: "/", label: "Overview" };

function read(total: FigureTotal): [value: string, note: string] {
  const { figure, amount, count, succeeded } = total;
  if (figure === "attempts") return [formatRate(total), `${succeeded} of ${counted(count, "payment")} succeeded`];
  if (figure === "failures") return [counted(count, "payment"), `worth ${formatMoney(amount)}`];
  return [formatMoney(amount), "in all"];
}

/** Names a figure, and repeats it above its rows. Without a `total` the filters were refused. */
export function FigureHeader({ total, searched }: { total: FigureTotal | null; searched: boolean }): ReactNode {
  if (!total) return <PageHeader title="Rows behind a figure" back={BACK} />;
  const { label, meaning } = FIGURES[total.figure];
  const [value, note] = read(total);
  const reasons = [...new Set(total.reason?.map(failureLabel))].join(" ");
  return (
    <>
      <PageHeader title={total.method ? `${label}: ${methodLabel(total.method)}` : label} back={BACK} text={meaning} />
      <div role="status" aria-label="Total" className="wrap-anywhere mb-4 rounded-lg border p-4">
        {reasons && <p className="mb-1 font-medium">{reasons}</p>}
        <p className="text-soft">
          <span className="mr-1 font-semibold text-ink text-xl tabular-nums">{value}</span> {note}
          {searched && ", before the search"}
        </p>
      </div>
    </>
  );
}
