import { z } from "zod";
import { INVOICE_STATUSES } from "@/lib/base/types/invoices";
import { createInvoice } from "@/lib/billing/invoices/create";
import { creditInvoice } from "@/lib/billing/invoices/credit";
import { voidInvoice, writeOffInvoice } from "@/lib/billing/invoices/end";
import { readInvoice } from "@/lib/billing/invoices/get";
import { listCreditNotes, listInvoices } from "@/lib/billing/invoices/list";
import type { Context } from "@/lib/platform/access/context";
import { listQuery, pageOf, toPage } from "../lists";
import { creditNoteObject, invoiceObject, presentCreditNote, presentInvoice } from "../objects/invoice";
import { operation, type Section } from "../operation";
import { amountInput, idInput } from "../shapes";
import { dayInput, invoiceBody, reasonBody } from "./invoices-input";
import { AMOUNT_FIELD, nameMissingId } from "./money";

async function show(ctx: Context, { id }: { id: string }): Promise<z.input<typeof invoiceObject>> {
  return presentInvoice(await readInvoice(ctx, id));
}

const MAY_WAIT =
  "Over your organization's threshold for refunds, or this client's daily limit, the invoice stays as it is and has `awaitingApproval`; a person then decides in the dashboard.";

export const invoicesApi: Section = {
  name: "Invoices",
  description: "What customers owe. To have one paid, send its `url`, or create a payment with its `invoiceId`.",
  operations: [
    operation({
      name: "listInvoices",
      method: "GET",
      path: "/invoices",
      summary: "List invoices",
      scope: "invoices:read",
      query: listQuery.extend({
        customerId: idInput("cus").optional().describe("Only this customer's."),
        mandateId: idInput("man").optional().describe("Only this mandate's periods."),
        status: z
          .enum([...INVOICE_STATUSES, "overdue"])
          .optional()
          .describe("Only those with this status. `overdue` gives those that are `open` after their due date."),
        dueFrom: dayInput.optional().describe("The first due date to include."),
        dueTo: dayInput.optional().describe("The last due date to include."),
      }),
      answer: pageOf(invoiceObject),
      async run(ctx, { query }) {
        const filters = { ...query, customer: query.customerId, mandate: query.mandateId };
        return toPage(await listInvoices(ctx, filters), presentInvoice);
      },
    }),
    operation({
      name: "createInvoice",
      method: "POST",
      path: "/invoices",
      summary: "Issue an invoice",
      description:
        "Any credit that the customer has pays it at once. A `reference` that is taken answers 409, and names the invoice that has it. An invoice cannot be edited.",
      scope: "invoices:write",
      body: invoiceBody,
      creates: "/invoices",
      answer: invoiceObject,
      fields: { ...AMOUNT_FIELD, issuedOn: "issueDate", dueOn: "dueDate" },
      async run(ctx, { body, idempotencyKey }) {
        const lines = body.lines?.map((line) => ({ ...line, unitPrice: line.unitPrice.quantity }));
        const dates = { issuedOn: body.issueDate, dueOn: body.dueDate };
        const input = { ...body, ...dates, amount: body.amount?.quantity, lines, idempotencyKey };
        return show(ctx, await createInvoice(ctx, input).catch(nameMissingId));
      },
    }),
    operation({
      name: "getInvoice",
      method: "GET",
      path: "/invoices/{id}",
      summary: "Get an invoice",
      scope: "invoices:read",
      answer: invoiceObject,
      run: show,
    }),
    operation({
      name: "voidInvoice",
      method: "POST",
      path: "/invoices/{id}/void",
      summary: "Void an invoice",
      description: `For one that should not have been issued. Once any of it is paid, credited or written off, it answers 409: give a credit note. ${MAY_WAIT}`,
      scope: "invoices:write",
      body: reasonBody,
      answer: invoiceObject,
      run: async (ctx, { id, body }) => show(ctx, await voidInvoice(ctx, { ...body, id })),
    }),
    operation({
      name: "writeOffInvoice",
      method: "POST",
      path: "/invoices/{id}/write-off",
      summary: "Write off an invoice",
      description: `All that is outstanding becomes a bad debt. ${MAY_WAIT}`,
      scope: "invoices:write",
      body: reasonBody,
      answer: invoiceObject,
      run: async (ctx, { id, body }) => show(ctx, await writeOffInvoice(ctx, { ...body, id })),
    }),
    operation({
      name: "createCreditNote",
      method: "POST",
      path: "/invoices/{id}/credit-notes",
      summary: "Give a credit note",
      description: `It reduces what is outstanding first. Beyond that, what was paid becomes the customer's credit. The customer sees the \`reason\`. ${MAY_WAIT}`,
      scope: "invoices:write",
      movesMoney: true,
      body: reasonBody.extend({ amount: amountInput }),
      answer: invoiceObject,
      fields: AMOUNT_FIELD,
      run: async (ctx, { id, body, idempotencyKey }) =>
        show(ctx, await creditInvoice(ctx, { ...body, id, amount: body.amount.quantity, idempotencyKey })),
    }),
    operation({
      name: "listCreditNotes",
      method: "GET",
      path: "/invoices/{id}/credit-notes",
      summary: "List an invoice's credit notes",
      scope: "invoices:read",
      query: listQuery.omit({ q: true }),
      answer: pageOf(creditNoteObject),
      run: async (ctx, { id, query }) => toPage(await listCreditNotes(ctx, id, query), presentCreditNote),
    }),
  ],
};
