import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import type { Funds, PaymentObservation, Status } from "@/lib/base/types/movements";
import { type Cause, recordOn } from "@/lib/engine/status/change";
import { nameMovement } from "@/lib/engine/status/words";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { describeCard } from "./rules";

export const UNSETTLED_ADVICE =
  "The customer completed this payment, but its money had not reached Stitch after seven days. Hold the order, and ask Stitch's support to trace it.";

/** Funds only move forward. Money that was given up on can still arrive. */
const FUNDS_ORDER: readonly (Funds | null)[] = [null, "pending", "unsettled", "received"];

/** The columns that an observation changes in a payment that is to have this status, if any. */
export function newFacts(
  payment: Payment,
  seen: PaymentObservation,
  status: Status,
  more?: Partial<Payment>,
): Partial<Payment> | undefined {
  const advanced = status === "succeeded" && FUNDS_ORDER.indexOf(seen.funds) > FUNDS_ORDER.indexOf(payment.funds);
  // Settled with its success, since a bank line may clear it afterwards. Only word of its funds undoes that.
  const arriving = status === "succeeded" && payment.status !== "succeeded";
  const facts = {
    providerUrl: seen.url ?? payment.providerUrl,
    payerBank: payment.payerBank ?? seen.payerBank,
    payerLast4: payment.payerLast4 ?? seen.payerLast4,
    cardName: [seen.wallet, seen.card && describeCard(seen.card)].filter(Boolean).join(", ") || payment.cardName,
    providerId: seen.successorId ?? seen.providerId,
    funds: advanced ? seen.funds : payment.funds,
    fundsAt: advanced ? now() : payment.fundsAt,
    straightToBank: !advanced && (arriving ? seen.straightToBank === true : payment.straightToBank),
    ...more,
  };
  // Naming a key column at all takes the stronger lock, which deadlocks with a refund that is changing its status.
  const known = { ...payment, providerId: seen.providerId };
  const changed = Object.entries(facts).filter(([key, value]) => known[key as keyof typeof facts] !== value);
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

/** Tells of funds that have just moved forward. */
export async function announceFunds(tx: Transaction, before: Payment, payment: Payment, cause: Cause): Promise<void> {
  if (before.funds === payment.funds) return;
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
