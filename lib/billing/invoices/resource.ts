import { invoices } from "@/db/schema/invoices";
import { CUSTOMER, day, idAndTime, money, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type AgeingRow, listAgeing } from "./ageing";
import { type InvoiceRow, listInvoices } from "./list";
import { AGES } from "./rules";
import { describeStatus, ORIGIN_LABELS } from "./words";

export const invoiceResource: ListResource<InvoiceRow> = {
  title: "Invoices",
  path: "/invoices",
  permission: "invoices.read",
  records: { kind: "invoice", table: invoices, keepsId: true },
  menu: { icon: "ReceiptText", place: 45 },
  list: listInvoices,
  columns: [
    ...idAndTime("Created"),
    text("Number", (row) => row.reference),
    ...CUSTOMER,
    day("Issued", (row) => row.issuedOn),
    day("Due", (row) => row.dueOn),
    text("Status", describeStatus),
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

export const ageingResource: ListResource<AgeingRow> = {
  title: "Ageing",
  path: "/invoices/ageing",
  permission: "invoices.read",
  menu: true,
  list: listAgeing,
  columns: [
    text("Customer", (row) => row.name),
    text("Customer id", (row) => row.id),
    text("Reference", (row) => row.reference),
    ...AGES.map(({ key, label }) => money<AgeingRow>(label, (row) => row[key])),
    money("Outstanding", (row) => row.total),
    money("Credit", (row) => row.credit),
  ],
};
