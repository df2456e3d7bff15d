import { amountColumn, referenceColumn } from "@/components/movements/status";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import type { Context } from "@/lib/access/context";
import type { PaymentRow } from "@/lib/payments/list";
import { FundsNote, PaymentBadges } from "./status";

export function paymentColumns(ctx: Context): Column<PaymentRow>[] {
  return [
    amountColumn,
    { header: "Status", cell: (payment) => <PaymentBadges payment={payment} /> },
    referenceColumn,
    { header: "Customer", kind: "fill", wide: true, cell: (payment) => payment.customerName },
    {
      header: "Funds",
      wide: true,
      cell: (payment) => payment.status === "succeeded" && <FundsNote payment={payment} />,
    },
    dateColumn("Created", ctx),
  ];
}
