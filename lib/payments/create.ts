import { z } from "zod";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { fromNow, HOUR } from "@/lib/clock";
import { currentConnection } from "@/lib/connections/load";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { randomText } from "@/lib/ids";
import { amount, idempotencyKey, line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { DEFAULT_EXPIRY, EXPIRIES, type Expiry, PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH, truncate } from "./rules";

const schema = z.object({
  idempotencyKey,
  amount,
  reference: line("a reference", REFERENCE_LENGTH),
  payerReference: optional(line("a reference", PAYER_REFERENCE_LENGTH)),
  description: optional(line("a description", 200)),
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
        ...newMovement(id, await currentConnection(tx, ctx)),
        amount: input.amount,
        reference: input.reference,
        payerReference: input.payerReference ?? truncate(ctx.organizationName, PAYER_REFERENCE_LENGTH),
        description: input.description,
        customerId: input.customerId,
        linkToken: randomText(32),
        expiresAt: hours === null ? null : fromNow(hours * HOUR),
      })
      .returning();
    await queueMovement(tx, ctx, found(created, "payment"));
  });
}
