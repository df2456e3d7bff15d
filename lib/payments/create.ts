import { z } from "zod";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { cardFieldsUrl } from "@/lib/cards/fields";
import { fromNow, HOUR } from "@/lib/clock";
import { chooseConnection } from "@/lib/connections/choose";
import { usableCustomer } from "@/lib/customers/usable";
import { found, invalidField } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { newLink } from "@/lib/links/token";
import { idFilter } from "@/lib/lists/filters";
import { recordOn } from "@/lib/status/change";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { setNextPoll } from "@/lib/status/schedule";
import type { Method } from "@/lib/status/types";
import { headline } from "@/lib/status/words";
import { cardPaymentFields, paymentColumnsOf, paymentFields } from "./input";
import { DEFAULT_EXPIRY, EXPIRIES, type Expiry, PAY_BY, type PayBy } from "./rules";

const schema = paymentFields.extend({
  idempotencyKey,
  connectionId: idFilter,
  payBy: z.enum(Object.keys(PAY_BY) as PayBy[], "Choose how it is paid.").default("bank"),
  customerId: optional(line("a customer's id", 40)),
  expiry: z.enum(Object.keys(EXPIRIES) as Expiry[], "Choose when the link expires.").default(DEFAULT_EXPIRY),
});

/** Creates a payment link. */
export async function createPayment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const input = parseInput(schema, raw);
  if (input.payBy !== "bank") parseInput(cardPaymentFields, raw);
  const { hours } = EXPIRIES[input.expiry];
  const method = methodFor(ctx, input.payBy);
  const scope = method === "card_direct" ? "transaction_initiate" : "client_paymentrequest";

  return createOnce(ctx, "payment", input, async (tx, id) => {
    if (input.customerId) await usableCustomer(tx, ctx, input.customerId);
    const created = await tx
      .insert(payments)
      .values({
        ...newMovement(id, await chooseConnection(tx, ctx, input.connectionId, scope)),
        method,
        // The provider hears of it only once the customer has given a card.
        ...(method === "card_direct" && {
          status: "pending" as const,
          nonce: null,
          retryable: true,
          hold: input.payBy === "hold",
        }),
        ...paymentColumnsOf(ctx, input),
        ...newLink(id),
        customerId: input.customerId,
        expiresAt: hours === null ? null : fromNow(hours * HOUR),
      })
      .returning();
    const payment = found(created, "payment");
    if (method !== "card_direct") return queueMovement(tx, ctx, payment);
    await recordOn(tx, payment, ctx, { type: "created", summary: headline("payment", payment, "queued") });
    await setNextPoll(tx, id, payment.expiresAt);
  });
}

function methodFor(ctx: Context, payBy: PayBy): Method {
  if (payBy === "bank") return "link";
  if (payBy !== "card_page" && cardFieldsUrl(ctx)) return "card_direct";
  if (payBy !== "hold") return "card_page";
  throw invalidField(
    "payBy",
    "Stitch's card page cannot hold money. Hold it on a saved card, or from your own checkout.",
  );
}
