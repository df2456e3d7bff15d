import { amountColumn, referenceColumn } from "@/components/movements/status";
import { dateColumn, dayMade } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import type { Context } from "@/lib/access/context";
import type { PaymentRow } from "@/lib/payments/list";
import { METHODS } from "@/lib/payments/methods";
import { FundsNote, PaymentBadges } from "./status";

export function paymentColumns(ctx: Context): Column<PaymentRow>[] {
  return [
    amountColumn,
    {
      header: "Status",
      cell: (payment) => (
        <TwoLines under={dayMade(payment, ctx)}>
          <PaymentBadges payment={payment} />
        </TwoLines>
      ),
    },
    { ...referenceColumn, cell: (payment) => <TwoLines under={payment.customerName}>{payment.reference}</TwoLines> },
    { header: "Customer", kind: "fill", wide: true, cell: (payment) => payment.customerName },
    { header: "Method", wide: "xl", cell: (payment) => METHODS[payment.method].short ?? METHODS[payment.method].label },
    {
      header: "Funds",
      wide: true,
      cell: (payment) => payment.status === "succeeded" && payment.funds && <FundsNote payment={payment} />,
    },
    dateColumn("Created", ctx),
  ];
}
