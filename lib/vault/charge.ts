import { payments } from "@/db/schema/payments";
import { vaultCharges } from "@/db/schema/vault";
import { authorize, type Context } from "@/lib/access/context";
import { DAY, fromNow } from "@/lib/clock";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { paymentColumnsOf } from "@/lib/payments/input";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { planVaultCharge, vaultChargeInput } from "./review";
import { marksOf, openRequest, sealRequest, sealToken } from "./secrets";

/** Charges a vaulted token through a destination. */
export async function createVaultCharge(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "vault.charge");
  const input = parseInput(vaultChargeInput, raw);

  return createOnce(ctx, "payment", input, async (tx, id) => {
    const { destination, connection, customer, token } = await planVaultCharge(tx, ctx, input);
    const created = await tx
      .insert(payments)
      .values({
        ...newMovement(id, connection),
        ...paymentColumnsOf(ctx, input),
        method: "vault",
        customerId: customer?.id,
        // What could not be sent within a day is not sent later, when nobody expects it.
        expiresAt: fromNow(DAY),
      })
      .returning();
    const payment = found(created, "payment");
    await tx.insert(vaultCharges).values({
      id,
      organizationId: payment.organizationId,
      mode: payment.mode,
      createdAt: payment.createdAt,
      connectionId: connection.id,
      destinationId: destination.id,
      name: destination.name,
      target: destination.target,
      sealedRequest: sealRequest(id, openRequest(destination)),
      sealedToken: sealToken(id, token),
      ...marksOf(token),
    });
    await queueMovement(tx, ctx, payment);
  });
}
