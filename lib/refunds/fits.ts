import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import type { Refund } from "@/db/schema/refunds";
import { found } from "@/lib/errors";
import { refundable } from "@/lib/payments/rules";
import { phaseOf } from "@/lib/status/moves";
import type { Status } from "@/lib/status/types";

/** A failed refund gave its amount back. If it then comes to life, another may have taken its place. */
export async function refundFits(tx: Transaction, refund: Refund, next: Status): Promise<boolean> {
  if (phaseOf(refund.status) !== "unmoved" || phaseOf(next) === "unmoved") return true;
  const payment = found(
    await tx.select().from(payments).where(eq(payments.id, refund.paymentId)).for("no key update"),
    "payment",
  );
  return refund.amount <= refundable(payment);
}
