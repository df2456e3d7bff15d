import { Money } from "@/components/base/ui/money";
import { amountColumn, referenceColumn, statusColumn } from "@/components/engine/status/status";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import { describeAccount } from "@/lib/base/banks";
import type { SettlementRow } from "@/lib/books/settlements/list";
import type { Context } from "@/lib/platform/access/context";

export function destinationOf({ bank, last4 }: Pick<SettlementRow, "bank" | "last4">): string | null {
  return bank && last4 && describeAccount({ bank, last4 });
}

export function settlementColumns(ctx: Context): Column<SettlementRow>[] {
  return [
    amountColumn,
    statusColumn,
    referenceColumn,
    { header: "Paid to", kind: "fill", wide: true, cell: destinationOf },
    { header: "Payments", kind: "amount", wide: true, cell: (settlement) => settlement.paymentCount },
    {
      header: "Difference",
      kind: "amount",
      wide: true,
      cell: ({ difference, booked }) =>
        difference === booked ? (
          <span className="text-soft">{booked === 0 ? "None" : "Booked"}</span>
        ) : (
          difference !== null && (
            <span className="font-medium text-warn">
              <Money amount={difference - booked} />
            </span>
          )
        ),
    },
    {
      header: "Statement",
      wide: true,
      cell: ({ status, lineId }) =>
        lineId ? <span className="text-soft">Matched</span> : status === "succeeded" && "No line yet",
    },
    dateColumn("Date", ctx),
  ];
}
