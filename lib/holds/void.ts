import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { AppError } from "@/lib/errors";
import { instruct } from "@/lib/instructions/instruct";
import { formatMoney } from "@/lib/money/format";
import { lockOwnedPayment } from "@/lib/payments/lock";
import { recordOn } from "@/lib/status/change";
import { whyNoVoid } from "./rules";
import { VOIDED } from "./words";

/** Releases a hold, or undoes a payment whose method allows that. Asking again changes nothing. */
export async function voidHold(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "holds.close");
  await db().transaction(async (tx) => {
    const payment = await lockOwnedPayment(tx, ctx, id);
    if (payment.closing === "void" || payment.statusReason === VOIDED) return;
    const obstacle = whyNoVoid(payment);
    if (obstacle) throw new AppError("conflict", obstacle);

    await tx.update(payments).set({ closing: "void" }).where(eq(payments.id, id));
    await instruct(tx, payment, "payment.void");
    await recordOn(tx, payment, ctx, {
      type: "void_requested",
      summary: `Asked Stitch to void ${formatMoney(payment.amount)}`,
    });
  });
}
