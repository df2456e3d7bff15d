import { invoices } from "@/db/schema/invoices";
import { CUSTOMER, day, idAndTime, money, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type InvoiceRow, listInvoices } from "./list";
import { describeStatus, ORIGIN_LABELS } from "./words";

export const invoiceResource: ListResource<InvoiceRow> = {
  title: "Invoices",
  path: "/invoices",
  permission: "invoices.read",
  records: { kind: "invoice", table: invoices },
  menu: { icon: "ReceiptText", place: 45 },
  list: listInvoices,
  columns: [
    ...idAndTime("Created"),
    text("Number", (row) => row.reference),
    ...CUSTOMER,
    day("Issued", (row) => row.issuedOn),
    day("Due", (row) => row.dueOn),
    text("Status", (row) => describeStatus(row, row.today)),
    money("Amount", (row) => row.amount),
    money("VAT", (row) => (row.vatNumber ? row.vat : null)),
    money("Paid", (row) => row.paid + row.paidBefore),
    money("Credited", (row) => row.credited),
    money("Written off", (row) => row.writtenOff),
    money("Outstanding", (row) => row.outstanding),
    text("Description", (row) => row.description),
    text("Origin", (row) => ORIGIN_LABELS[row.origin]),
  ],
};
