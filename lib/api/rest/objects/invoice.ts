import { z } from "zod";
import type { CreditNote } from "@/db/schema/invoices";
import { REDUCTIONS } from "@/lib/base/types/approvals";
import { INVOICE_ORIGINS, INVOICE_STATUSES } from "@/lib/base/types/invoices";
import { invoiceUrl } from "@/lib/billing/invoices/get";
import type { InvoiceRow } from "@/lib/billing/invoices/list";
import { isOverdue } from "@/lib/billing/invoices/words";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";
import { metadataObject } from "./shop";

const line = z.object({
  description: z.string(),
  quantity: z.string().meta({ example: "2.5" }),
  unitPrice: amountObject.nullable().describe("As it was given, with VAT or without."),
  amount: amountObject.describe("For the whole line, with its VAT."),
  vat: amountObject,
});

export const invoiceObject = z
  .object({
    ...objectFields("invoice"),
    customerId: z.string(),
    reference: z.string().describe("Its number, which a payer quotes.").meta({ example: "INV-1042" }),
    description: z.string().nullable(),
    status: z
      .enum(INVOICE_STATUSES)
      .describe("`paid` once money and credit notes leave nothing outstanding. A reversal makes it `open` again."),
    statusAt: instant.describe("When it took this status."),
    overdue: z.boolean().describe("It is open after its due date."),
    awaitingApproval: z.enum(REDUCTIONS).nullable().describe("What waits for a person's decision in the dashboard."),
    amount: amountObject.describe("With its VAT."),
    vat: amountObject.nullable().describe("Null unless the organization was registered for VAT on its date of issue."),
    paid: amountObject,
    credited: amountObject,
    writtenOff: amountObject,
    outstanding: amountObject.describe("What is still owed."),
    reserved: amountObject.describe("What payments that are under way would pay. A new one can take only the rest."),
    issueDate: z.iso.date(),
    dueDate: z.iso.date(),
    lines: z.array(line),
    origin: z
      .enum(INVOICE_ORIGINS)
      .describe("`form` is the dashboard; `accounting` is a file from accounting software."),
    mandateId: z.string().nullable().describe("The mandate, if it is one of a mandate's periods."),
    url: z.string().nullable().describe("The page where the customer sees and pays it. Null once they are erased."),
    metadata: metadataObject,
  })
  .meta({ id: "Invoice", description: "An amount that a customer owes." });

export function presentInvoice(row: InvoiceRow): z.input<typeof invoiceObject> {
  return toObject(invoiceObject, {
    ...row,
    statusAt: row.statusAt.toISOString(),
    overdue: isOverdue(row),
    awaitingApproval: row.awaiting,
    amount: toAmount(row.amount),
    vat: row.vatNumber ? toAmount(row.vat) : null,
    paid: toAmount(row.paid + row.paidBefore),
    credited: toAmount(row.credited),
    writtenOff: toAmount(row.writtenOff),
    outstanding: toAmount(row.outstanding),
    reserved: toAmount(row.reserved),
    issueDate: row.issuedOn,
    dueDate: row.dueOn,
    lines: row.lines.map(({ description, quantity, unitPrice, amount, vat }) => ({
      description,
      quantity,
      unitPrice: unitPrice === undefined ? null : toAmount(unitPrice),
      amount: toAmount(amount),
      vat: toAmount(vat),
    })),
    url: invoiceUrl(row),
    metadata: row.metadata ?? {},
  });
}

export const creditNoteObject = z
  .object({
    ...objectFields("credit_note"),
    invoiceId: z.string(),
    amount: amountObject.describe("With its VAT."),
    vat: amountObject,
    reason: z.string(),
    refundId: z.string().nullable().describe("The refund that it came with, if the debt did not stand."),
  })
  .meta({ id: "CreditNote", description: "A reduction of an invoice." });

export function presentCreditNote(row: CreditNote): z.input<typeof creditNoteObject> {
  return toObject(creditNoteObject, { ...row, amount: toAmount(row.amount), vat: toAmount(row.vat) });
}
