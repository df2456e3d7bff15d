import { vaultCharges } from "@/db/schema/vault";
import { DAY, fromNow } from "@/lib/base/clock";
import { parseInput } from "@/lib/base/input/parse";
import { newMovement, queueMovement } from "@/lib/engine/status/queue";
import { paymentColumnsOf } from "@/lib/movements/payments/input";
import { insertPayment } from "@/lib/movements/payments/purpose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { chargesLike, planVaultCharge, vaultChargeInput } from "./review";
import { marksOf, openRequest, sealRequest, sealToken } from "./secrets";

/** Charges a vaulted token through a destination. */
export async function createVaultCharge(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "vault.charge");
  const input = parseInput(vaultChargeInput, raw);

  return createGuarded(ctx, "payment", { input, raw }, async (tx, id) => {
    const { destination, connection, customer, token, purpose } = await planVaultCharge(tx, ctx, input);
    const payment = await insertPayment(tx, ctx, purpose, {
      ...newMovement(id, connection),
      ...paymentColumnsOf(ctx, input),
      method: "vault",
      // What could not be sent within a day is not sent later, when nobody expects it.
      expiresAt: fromNow(DAY),
    });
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
    return chargesLike(ctx, input, { customer, token });
  });
}
