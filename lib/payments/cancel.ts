import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { cancelCollection } from "@/lib/collections/cancel";
import { found } from "@/lib/errors";
import { takesInstruction } from "@/lib/instructions/registry";
import { cancelMovement } from "@/lib/status/cancel";
import { isCollection } from "./rules";

export async function cancelPayment(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "payments.write");
  const { method } = found(
    await db()
      .select({ method: payments.method })
      .from(payments)
      .where(ownedRow(payments, ctx, id)),
    "payment",
  );
  if (isCollection(method)) return cancelCollection(ctx, id);
  // Not vault.charge, which no API scope gives: a program that may charge cards may stop a charge too.
  if (method === "vault") authorize(ctx, "cards.charge");
  const where = method === "terminal" ? "Cancel it on the terminal." : "Wait for its result.";
  const obstacle = takesInstruction(method, "cancel")
    ? null
    : `Stitch cannot be asked to cancel this payment. ${where}`;
  await cancelMovement(ctx, "payment", id, "pending", obstacle);
}
