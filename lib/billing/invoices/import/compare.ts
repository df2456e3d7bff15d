import type { Invoice } from "@/db/schema/invoices";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { InvoiceRow } from "./read";

/** An invoice that is here already, with its customer's name. */
export type Here = Pick<Invoice, "id" | "customerId" | "amount" | "outstanding" | "dueOn" | "status"> & {
  name: string;
};

/** What a row says against the invoice that has its number. A file may lag behind what was paid here. */
export function differences(invoice: Here, row: InvoiceRow, customerId?: string): string[] {
  const owed = `${formatMoney(invoice.outstanding)} is outstanding here`;
  if ("why" in row) {
    if (invoice.status !== "open") return [];
    return row.ended === "paid"
      ? [`The file has it as paid, and ${owed}. Record the payment on the invoice.`]
      : [`The file has it as voided or written off, and ${owed}. Do the same on the invoice.`];
  }
  if (customerId !== invoice.customerId)
    return [`The invoice with this number is for ${invoice.name}. Give this one another number.`];
  const amount = row.total ?? Math.max(row.outstanding, invoice.amount);
  if (amount !== invoice.amount)
    return [
      `It is for ${formatMoney(amount)} in the file, and ${formatMoney(invoice.amount)} here. Give a credit note for less, or another invoice for more.`,
    ];
  return [
    row.dueOn !== invoice.dueOn &&
      `It is due on ${formatLongDay(row.dueOn)} in the file, and ${formatLongDay(invoice.dueOn)} here.`,
    row.outstanding < invoice.outstanding &&
      `${formatMoney(row.outstanding)} is outstanding in the file, and ${owed}. Record the payment or credit note on the invoice.`,
  ].filter((note) => note !== false);
}
