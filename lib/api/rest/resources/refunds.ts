import { z } from "zod";
import { REFUND_REASONS, type RefundReason } from "@/lib/base/types/movements";
import { createRefund } from "@/lib/movements/refunds/create";
import { readRefund } from "@/lib/movements/refunds/get";
import { listRefunds } from "@/lib/movements/refunds/list";
import { REFERENCE_LENGTH } from "@/lib/movements/refunds/rules";
import type { Context } from "@/lib/platform/access/context";
import { pageOf, toPage } from "../lists";
import { presentRefund, refundObject } from "../objects/refund";
import { operation, type Section } from "../operation";
import { amountInput, idInput, textInput } from "../shapes";
import { AMOUNT_FIELD, movementQuery, nameMissingId, speedInput, toClearing } from "./money";

async function show(ctx: Context, { id }: { id: string }): Promise<z.input<typeof refundObject>> {
  return presentRefund(await readRefund(ctx, id));
}

export const refundsApi: Section = {
  name: "Refunds",
  description: "Money sent back to the account or card that paid. A payment can have several, up to its amount.",
  operations: [
    operation({
      name: "listRefunds",
      method: "GET",
      path: "/refunds",
      summary: "List refunds",
      scope: "refunds:read",
      query: movementQuery.extend({ paymentId: idInput("pay").optional().describe("Only this payment's.") }),
      answer: pageOf(refundObject),
      run: async (ctx, { query }) =>
        toPage(await listRefunds(ctx, { ...query, payment: query.paymentId }), presentRefund),
    }),
    operation({
      name: "createRefund",
      method: "POST",
      path: "/refunds",
      summary: "Refund a payment",
      description:
        "The amount can be at most the payment's `refundable`. The refund is `queued`, or `awaiting_approval` if it is over your organization's threshold or this client's daily limit; a person then decides in the dashboard. It is `paused` while the float cannot cover it.",
      scope: "refunds:write",
      movesMoney: true,
      body: z.strictObject({
        paymentId: idInput("pay").describe("A payment that has succeeded."),
        amount: amountInput,
        reason: z.enum(Object.keys(REFUND_REASONS) as RefundReason[]),
        reference: textInput(REFERENCE_LENGTH)
          .nullish()
          .describe("For the customer's statement. Left out, “Refund” and the payment's reference."),
        speed: speedInput,
        debtStands: z
          .boolean()
          .nullish()
          .describe(
            "For a payment that has paid an invoice: `true` opens the invoice again, and `false` gives a credit note. Left out, it is `true` only for a `duplicate`. The customer's credit is used first.",
          ),
      }),
      creates: "/refunds",
      answer: refundObject,
      fields: { ...AMOUNT_FIELD, clearing: "speed" },
      async run(ctx, { body, idempotencyKey }) {
        const input = { ...body, amount: body.amount.quantity, clearing: toClearing(body.speed), idempotencyKey };
        return show(ctx, await createRefund(ctx, input).catch(nameMissingId));
      },
    }),
    operation({
      name: "getRefund",
      method: "GET",
      path: "/refunds/{id}",
      summary: "Get a refund",
      scope: "refunds:read",
      answer: refundObject,
      run: show,
    }),
  ],
};
