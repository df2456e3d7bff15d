import { amountColumn } from "@/components/movements/status";
import { PaymentBadges } from "@/components/payments/status";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import type { Context } from "@/lib/access/context";
import { describePeriod } from "@/lib/collections/words";
import type { PaymentRow } from "@/lib/payments/list";

export function collectionColumns(ctx: Context): Column<PaymentRow>[] {
  return [
    amountColumn,
    { header: "Status", cell: (payment) => <PaymentBadges payment={payment} /> },
    { header: "For", kind: "fill", cell: (payment) => describePeriod(payment) ?? payment.description ?? "On request" },
    dateColumn("Created", ctx),
  ];
}
