import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { describeCard } from "@/lib/cards/rules";
import { type Cause, recordOn } from "@/lib/status/change";
import type { Funds, PaymentObservation } from "@/lib/status/types";
import { nameMovement, UNSETTLED_ADVICE } from "@/lib/status/words";

/** Funds only move forward. Money that was given up on can still arrive. */
const FUNDS_ORDER: readonly (Funds | null)[] = [null, "pending", "unsettled", "received"];

/** The part of the status door for what a payment has besides its status. Returns the same row if nothing is new. */
export async function observePaymentFacts(
  tx: Transaction,
  payment: Payment,
  seen: PaymentObservation,
  cause: Cause,
): Promise<Payment> {
  const paid = payment.status === "succeeded";
  const advanced = paid && FUNDS_ORDER.indexOf(seen.funds) > FUNDS_ORDER.indexOf(payment.funds);
  const facts = {
    providerUrl: seen.url ?? payment.providerUrl,
    payerBank: payment.payerBank ?? seen.payerBank,
    payerLast4: payment.payerLast4 ?? seen.payerLast4,
    cardName: seen.card ? describeCard(seen.card) : payment.cardName,
    providerId: seen.successorId ?? seen.providerId,
    funds: advanced ? seen.funds : payment.funds,
  };
  const known = { ...payment, providerId: seen.providerId };
  if (Object.entries(facts).every(([key, value]) => known[key as keyof typeof facts] === value)) return payment;
  // Naming a key column at all takes the stronger lock, which deadlocks with a refund that is changing its status.
  const providerId = facts.providerId === known.providerId ? undefined : facts.providerId;
  await tx
    .update(payments)
    .set({ ...facts, providerId })
    .where(eq(payments.id, payment.id));

  const name = nameMovement("payment", payment);
  if (advanced && seen.funds === "received") {
    await recordOn(tx, payment, cause, { type: "funds_received", summary: `${name} arrived at Stitch` });
    await resolveAttention(tx, payment.id, ["unsettled"]);
  } else if (advanced && seen.funds === "unsettled") {
    const title = `${name} never arrived`;
    await recordOn(tx, payment, cause, { type: "funds_unsettled", summary: title, detail: UNSETTLED_ADVICE });
    await raiseAttention(tx, payment, { kind: "unsettled", title, advice: UNSETTLED_ADVICE });
  }
  return { ...payment, ...facts };
}
