import { z } from "zod";
import { amount, idempotencyKey, line, metadata, optional } from "@/lib/base/input/fields";

export const REFERENCE_LENGTH = 40;
export const MOST_LINES = 100;

const day = z.iso
  .date("Enter a date such as 2026-03-31.")
  .refine((text) => text >= "2000" && text < "2100", "Check the year.");

const tick = z.union([z.boolean(), z.stringbool()]).default(false);

const QUANTITY = "Enter a quantity above zero, with at most three decimals.";

const item = z.object({
  description: line("a description", 200),
  quantity: z
    .string(QUANTITY)
    .trim()
    // 1,000 could be one or a thousand.
    .regex(/^\d{1,7}(\.\d{1,3}|,\d{1,2})?$/, QUANTITY)
    .transform((typed) => String(Number(typed.replace(",", "."))))
    .refine((quantity) => quantity !== "0", QUANTITY)
    .default("1"),
  unitPrice: amount,
  zeroRated: tick,
});

export const invoiceInput = z.object({
  idempotencyKey,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer."),
  /** Left out, the next number. */
  reference: optional(line("a number", REFERENCE_LENGTH)),
  description: optional(line("a description", 200)),
  /** With its VAT. Beside lines, it must be their total. */
  amount: optional(amount),
  lines: z.array(item).max(MOST_LINES, `Use at most ${MOST_LINES} lines.`).default([]),
  pricesExcludeVat: tick,
  /** All of it. */
  zeroRated: tick,
  issuedOn: optional(day),
  dueOn: day,
  metadata: optional(metadata),
});

export type InvoiceInput = z.output<typeof invoiceInput>;

export const reductionInput = z.object({ id: z.string(), reason: line("a reason", 200) });
