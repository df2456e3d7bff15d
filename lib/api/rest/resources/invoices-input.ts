import { z } from "zod";
import { MOST_LINES, REFERENCE_LENGTH } from "@/lib/billing/invoices/input";
import { metadataInput } from "../objects/shop";
import { amountInput, idInput, textInput } from "../shapes";

export const dayInput = z.iso.date("Give a date such as 2026-03-31.");

const line = z.strictObject({
  description: textInput(200),
  quantity: z.string().max(12).default("1").describe("A decimal string, with at most three decimals."),
  unitPrice: amountInput,
  zeroRated: z.boolean().default(false).describe("It carries no VAT."),
});

export const invoiceBody = z
  .strictObject({
    customerId: idInput("cus"),
    reference: textInput(REFERENCE_LENGTH).describe("Its number. No two invoices have the same, in any case."),
    amount: amountInput.optional().describe("With its VAT. With `lines` it may be left out, or must be their total."),
    dueDate: dayInput,
    issueDate: dayInput.nullish().describe("Today, or an earlier day. Left out, today."),
    description: textInput(200).nullish(),
    lines: z.array(line).max(MOST_LINES).optional(),
    pricesExcludeVat: z.boolean().default(false).describe("VAT is to be added to the lines' unit prices."),
    zeroRated: z.boolean().default(false).describe("None of it carries VAT."),
    metadata: metadataInput,
  })
  .meta({
    example: {
      customerId: "cus_0123456789abcdefghjk",
      reference: "INV-1042",
      amount: { quantity: "1150.00", currency: "ZAR" },
      dueDate: "2027-03-31",
    },
  });

export const reasonBody = z.strictObject({
  reason: textInput(200).describe("For the timeline.").meta({ example: "Agreed with the customer" }),
});
