import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { raiseAttention } from "@/lib/attention/items";
import { MINUTE } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import type { Tracker } from "@/lib/instructions/handler";
import { maskDigits } from "@/lib/secrets/mask";
import { recordOn } from "@/lib/status/change";
import { MOVEMENTS, type MovementHandler } from "@/lib/status/instructions";
import { pollNow } from "@/lib/status/schedule";
import type { Observation } from "@/lib/status/types";

type Calls = Pick<MovementHandler<Payment>, "whenUncertain" | "send" | "find" | "adviceWhenUncertain">;

/** A method's `capture` or `void`. A capture's amount is the row's `captureAmount`. */
export function holdInstruction(calls: Calls): MovementHandler<Payment> {
  return {
    ...calls,
    tracker: MOVEMENTS as Tracker<Payment, Observation>,
    doubtRefusalsFor: MINUTE,
    refused: (tx, payment, error) => freeHold(tx, payment, error.message),
  };
}

/** The provider would not capture or void it, so either may be tried again. The row is locked. */
export async function freeHold(tx: Transaction, payment: Payment, why: string): Promise<void> {
  const { closing } = payment;
  if (!closing) return;
  const freed = { closing: null, captureAmount: closing === "capture" ? null : payment.captureAmount };
  await tx.update(payments).set(freed).where(eq(payments.id, payment.id));

  const title = `Stitch would not ${closing} it`;
  const advice = `Stitch said: “${maskDigits(why)}” Nothing changed. Check the payment's status, then try again.`;
  await recordOn(tx, payment, { actor: PAYDESK }, { type: `${closing}_refused`, summary: title, detail: advice });
  await raiseAttention(tx, payment, { kind: "failed", title: `${title} (${payment.reference})`, advice });
  await pollNow(tx, payment.id);
}
