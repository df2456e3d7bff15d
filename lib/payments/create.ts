import { z } from "zod";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { fromNow, HOUR } from "@/lib/clock";
import { chooseConnection } from "@/lib/connections/choose";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { idFilter } from "@/lib/lists/filters";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { paymentColumnsOf, paymentFields } from "./input";
import { DEFAULT_EXPIRY, EXPIRIES, type Expiry } from "./rules";

const schema = paymentFields.extend({
  idempotencyKey,
  connectionId: idFilter,
  customerId: optional(line("a customer's id", 40)),
  expiry: z.enum(Object.keys(EXPIRIES) as Expiry[], "Choose when the link expires.").default(DEFAULT_EXPIRY),
});

/** Creates a payment link. */
export async function createPayment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const input = parseInput(schema, raw);
  const { hours } = EXPIRIES[input.expiry];

  return createOnce(ctx, "payment", input, async (tx, id) => {
    if (input.customerId)
      found(
        await tx
          .select()
          .from(customers)
          .where(ownedRow(customers, ctx, input.customerId)),
        "customer",
      );
    const created = await tx
      .insert(payments)
      .values({
        ...newMovement(id, await chooseConnection(tx, ctx, input.connectionId, "client_paymentrequest")),
        ...paymentColumnsOf(ctx, input),
        customerId: input.customerId,
        expiresAt: hours === null ? null : fromNow(hours * HOUR),
      })
      .returning();
    await queueMovement(tx, ctx, found(created, "payment"));
  });
}
