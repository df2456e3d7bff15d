import { amountColumn } from "@/components/engine/status/status";
import { PaymentBadges } from "@/components/movements/payments/status";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import type { Invoice } from "@/db/schema/invoices";
import { holdsPeriod } from "@/lib/billing/collections/rules";
import { describePeriod } from "@/lib/billing/collections/words";
import type { PaymentRow } from "@/lib/movements/payments/list";
import type { Context } from "@/lib/platform/access/context";

export function collectionColumns(ctx: Context, invoices: Invoice[]): Column<PaymentRow>[] {
  function purposeOf(payment: PaymentRow): string {
    const purpose = describePeriod(payment) ?? payment.description ?? "On request";
    const paid = invoices.some(
      ({ periodKey, status, paid }) => status === "paid" && paid > 0 && periodKey === payment.periodKey,
    );
    return paid && !holdsPeriod(payment) ? `${purpose}, since paid` : purpose;
  }
  return [
    amountColumn,
    { header: "Status", cell: (payment) => <PaymentBadges payment={payment} /> },
    { header: "For", kind: "fill", cell: purposeOf },
    dateColumn("Created", ctx),
  ];
}
