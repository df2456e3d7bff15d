import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { payments } from "@/db/schema/payments";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { formatMoney } from "@/lib/money/format";
import { pollNow } from "@/lib/status/schedule";
import { lockMovement } from "@/lib/status/tables";
import { hasLapsed } from "./rules";

/** Warns of a hold that is about to lapse, and says so once it has. Only the provider's word ends it. */
export function watchHold(id: string): Promise<void> {
  return db().transaction(async (tx) => {
    const payment = (await lockMovement(tx, id)) as Payment;
    if (payment.holdWatchAt === null) return;
    const lapsed = hasLapsed(payment);
    const held = payment.status === "authorized";
    await tx
      .update(payments)
      .set({ holdWatchAt: held && !lapsed ? payment.holdLapsesAt : null })
      .where(eq(payments.id, id));
    if (!held) return;

    const name = `Hold of ${formatMoney(payment.amount)} (${payment.reference})`;
    if (!lapsed) {
      const advice = "Capture it before then, or the money goes back to the customer. If it is not owed, void it.";
      return raiseAttention(tx, payment, { kind: "expiring", title: `${name} lapses within a day`, advice });
    }
    await resolveAttention(tx, id, ["expiring"]);
    await raiseAttention(tx, payment, {
      kind: "failed",
      title: `${name} has lapsed`,
      advice: "It can no longer be captured. If it is still owed, ask the customer to pay again.",
    });
    await pollNow(tx, id);
  });
}
