import type { z } from "zod";
import type { Payment } from "@/db/schema/payments";
import { holdsCardNumber, NO_CARD_NUMBERS } from "@/lib/base/input/card-number";
import { amount, line, optional } from "@/lib/base/input/fields";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH, truncate } from "@/lib/base/references";
import type { Context } from "@/lib/platform/access/context";
import { type ShopColumns, shopColumnsOf, shopFields } from "@/lib/platform/shop/input";

/** What every way of taking a payment asks for. */
export const paymentFields = shopFields.extend({
  amount,
  reference: line("a reference", REFERENCE_LENGTH),
  payerReference: optional(line("a reference", PAYER_REFERENCE_LENGTH)),
  description: optional(line("a description", 200)),
  /** Or `ALL_INVOICES`, `ANY_INVOICES` or `NO_INVOICE`. Left out, the reference decides. */
  invoiceId: optional(line("an invoice's id", 40)),
});

const noCard = (text: string | undefined): boolean => !holdsCardNumber(text ?? "");

/** The same, where a card is at hand and its number could be typed in the wrong place. */
export const cardPaymentFields = paymentFields.extend({
  reference: paymentFields.shape.reference.refine(noCard, NO_CARD_NUMBERS),
  description: paymentFields.shape.description.refine(noCard, NO_CARD_NUMBERS),
});

export function paymentColumnsOf(
  ctx: Pick<Context, "organizationName" | "mode">,
  input: z.output<typeof paymentFields>,
): Pick<Payment, "amount" | "reference" | "payerReference" | "description"> & ShopColumns {
  return {
    amount: input.amount,
    reference: input.reference,
    payerReference: input.payerReference ?? truncate(ctx.organizationName, PAYER_REFERENCE_LENGTH),
    description: input.description ?? null,
    ...shopColumnsOf(ctx, input),
  };
}
