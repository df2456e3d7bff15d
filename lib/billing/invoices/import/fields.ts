import { CURRENCY_FIELD } from "@/lib/movements/batches/files/batch";
import { CUSTOMER_COLUMNS } from "@/lib/parties/customers/import/cells";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { looksLikeDate } from "@/lib/platform/imports/dates";
import type { FieldSpec, Kind } from "@/lib/platform/imports/layout";

export const INVOICE_FIELDS = {
  reference: {
    label: "Invoice number",
    names:
      "invoice number, invoice no, invoice nr, inv number, inv no, invoice reference, invoice ref, invoice, document number, document no, doc no, faktuurnommer, faktuur, number, reference, ref, verwysing",
  },
  ...CUSTOMER_COLUMNS,
  name: { ...CUSTOMER_COLUMNS.name, label: "Customer" },
  amount: {
    label: "Amount",
    names:
      "total incl vat, amount incl vat, total incl, amount incl, invoice total, total, total amount, invoice amount, amount, amt, totaal, bedrag",
  },
  vat: { label: "VAT", names: "tax total, total vat, vat amount, vat, tax, btw" },
  paid: { label: "Paid", names: "invoice amount paid, amount paid, paid, betaal" },
  owing: {
    label: "Outstanding",
    names:
      "invoice amount due, amount due, balance due, total due, amount outstanding, outstanding, amount owing, owing, open balance, balance, uitstaande",
  },
  dueOn: { label: "Due date", names: "due date, date due, due on, due, payment due, pay by, vervaldatum" },
  issuedOn: { label: "Invoice date", names: "invoice date, issue date, date issued, issued on, issued, date, datum" },
  description: { label: "Description", names: "description, details, memo, beskrywing" },
  quantity: { label: "Line's quantity", names: "quantity, qty" },
  lineAmount: { label: "Line's amount", names: "line amount, line total" },
  lineVat: { label: "Line's VAT", names: "tax amount, line vat, line tax" },
  currency: CURRENCY_FIELD,
  type: { label: "Type", names: "type, document type, transaction type" },
  status: { label: "Status", names: "status, invoice status" },
} satisfies Record<string, FieldSpec>;

export type InvoiceField = keyof typeof INVOICE_FIELDS;

/** Each needs one of its columns, and is asked for by the first. */
const NEEDED = [["reference"], ["name", "customerReference", "email"], ["amount", "owing"], ["dueOn"]] as const;

export const INVOICE_COLUMNS: Kind<InvoiceField> = {
  fields: INVOICE_FIELDS,
  missing: (mapping) => NEEDED.flatMap((any) => (any.some((field) => mapping[field] !== undefined) ? [] : any[0])),
  isEntry: (table, row) =>
    looksLikeDate(table.text(row, "dueOn")) && looksLikeAmount(table.text(row, "amount") || table.text(row, "owing")),
};
