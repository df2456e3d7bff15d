import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { describeCard } from "@/lib/cards/rules";
import { type Cause, recordOn } from "@/lib/status/change";
import type { Funds, PaymentObservation, Status } from "@/lib/status/types";
import { nameMovement, UNSETTLED_ADVICE } from "@/lib/status/words";

/** Funds only move forward. Money that was given up on can still arrive. */
const FUNDS_ORDER: readonly (Funds | null)[] = [null, "pending", "unsettled", "received"];

// The part of the status door for what a payment has besides its status.

/** The columns that an observation changes in a payment that is to have this status, if any. */
export function newFacts(payment: Payment, seen: PaymentObservation, status: Status): Partial<Payment> | undefined {
  const advanced = status === "succeeded" && FUNDS_ORDER.indexOf(seen.funds) > FUNDS_ORDER.indexOf(payment.funds);
  const facts = {
    providerUrl: seen.url ?? payment.providerUrl,
    payerBank: payment.payerBank ?? seen.payerBank,
    payerLast4: payment.payerLast4 ?? seen.payerLast4,
    cardName: seen.card ? describeCard(seen.card) : payment.cardName,
    providerId: seen.successorId ?? seen.providerId,
    funds: advanced ? seen.funds : payment.funds,
  };
  // Naming a key column at all takes the stronger lock, which deadlocks with a refund that is changing its status.
  const known = { ...payment, providerId: seen.providerId };
  const changed = Object.entries(facts).filter(([key, value]) => known[key as keyof typeof facts] !== value);
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

/** Returns the same row if nothing is new. */
export async function saveFacts<Row extends { id: string }>(
  tx: Transaction,
  row: Row,
  facts: Partial<Payment> | undefined,
): Promise<Row> {
  if (!facts) return row;
  await tx.update(payments).set(facts).where(eq(payments.id, row.id));
  return { ...row, ...facts };
}

/** For funds that have just moved forward. */
export async function announceFunds(tx: Transaction, payment: Payment, cause: Cause): Promise<void> {
  const name = nameMovement("payment", payment);
  if (payment.funds === "received") {
    await Promise.all([
      recordOn(tx, payment, cause, { type: "funds_received", summary: `${name} arrived at Stitch` }),
      resolveAttention(tx, payment.id, ["unsettled"]),
    ]);
  } else if (payment.funds === "unsettled") {
    const title = `${name} never arrived`;
    await recordOn(tx, payment, cause, { type: "funds_unsettled", summary: title, detail: UNSETTLED_ADVICE });
    await raiseAttention(tx, payment, { kind: "unsettled", title, advice: UNSETTLED_ADVICE });
  }
}
