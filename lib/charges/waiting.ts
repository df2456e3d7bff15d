import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { awaitsChoice } from "@/lib/payments/rules";
import { type Cause, changeStatus } from "@/lib/status/change";
import { setNextPoll } from "@/lib/status/schedule";
import { lockMovement } from "@/lib/status/tables";

// A charge can wait for its customer to choose an account. Meanwhile the provider holds nothing of it.

export async function handToCustomer(
  tx: Transaction,
  payment: Payment,
  reason: string | null,
  cause: Cause,
): Promise<void> {
  await tx.update(payments).set({ accountId: null }).where(eq(payments.id, payment.id));
  await changeStatus(
    tx,
    { ...payment, accountId: null },
    { status: "pending", statusReason: reason, statusDetail: null },
    cause,
  );
  await setNextPoll(tx, payment.id, payment.expiresAt);
}

/** The poll of such a charge. Only time can change it. */
export function expireIfUnchosen(id: string): Promise<void> {
  return db().transaction(async (tx) => {
    const row = await lockMovement(tx, id);
    if (!awaitsChoice(row)) return;
    const due = row.expiresAt !== null && row.expiresAt <= now();
    if (due)
      await changeStatus(tx, row, { status: "expired", statusReason: null, statusDetail: null }, { actor: PAYDESK });
    await setNextPoll(tx, id, due ? null : row.expiresAt);
  });
}
