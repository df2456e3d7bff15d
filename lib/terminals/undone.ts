import { eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { phaseOf } from "@/lib/status/moves";
import { lockMovement } from "@/lib/status/tables";
import type { Standing } from "@/lib/status/types";
import { loadSale } from "./load";
import { isCapturedByHand } from "./rules";
import { standing, standingOf } from "./standing";

// A payment with a refund must stay succeeded, so Stitch's word that it is not paid can be waiting on its sale.

/** How a terminal payment that shows as succeeded stands at Stitch, if that is unpaid. */
export async function undoneAs(tx: Executor, payment: Payment): Promise<Standing | null> {
  if (payment.method !== "terminal" || payment.status !== "succeeded") return null;
  const { sale } = await loadSale(tx, payment, payment.id);
  const next = standingOf(sale);
  if (next.status === "reversed" || phaseOf(next.status) === "unmoved") return next;
  return isCapturedByHand(payment) && sale.denied === "capture" ? standing("authorized") : null;
}

/** Locks a payment and readies it for that standing, which the caller gives it. Null while a refund is in the way. */
export async function beginUndoing(
  tx: Transaction,
  paymentId: string,
): Promise<{ payment: Payment; next: Standing } | null> {
  const payment = (await lockMovement(tx, paymentId)) as Payment;
  const next = payment.refunded + payment.refunding === 0 && (await undoneAs(tx, payment));
  if (!next) return null;
  if (next.status === "authorized") {
    await tx.update(payments).set({ captureAmount: null }).where(eq(payments.id, paymentId));
  }
  return { payment, next };
}
