import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { cardTries } from "@/db/schema/cards";
import type { Payment } from "@/db/schema/payments";

/** Once a payment is no longer queued, nothing more will be sent from its card's values. */
export async function wipeCardFields(tx: Transaction, payment: Payment): Promise<void> {
  await tx.update(cardTries).set({ sealedFields: null }).where(eq(cardTries.paymentId, payment.id));
}
