import { amountColumn, statusColumn } from "@/components/movements/status";
import { dateColumn, dayMade } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import type { Context } from "@/lib/access/context";
import type { RefundRow } from "@/lib/refunds/list";
import { reasonLabel } from "@/lib/refunds/rules";

export function refundColumns(ctx: Context): Column<RefundRow>[] {
  return [
    amountColumn,
    statusColumn,
    {
      header: "Payment",
      kind: "fill",
      cell: (refund) => <TwoLines under={dayMade(refund, ctx)}>{refund.paymentReference}</TwoLines>,
    },
    { header: "Customer", kind: "fill", wide: true, cell: (refund) => refund.customerName },
    { header: "Reason", kind: "fill", wide: true, cell: (refund) => reasonLabel(refund.reason) },
    dateColumn("Created", ctx),
  ];
}
