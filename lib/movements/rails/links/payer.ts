import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { formatMoney } from "@/lib/base/money/format";
import type { PaymentObservation, Status } from "@/lib/base/types/movements";
import { paymentRail } from "@/lib/engine/registry/rails";
import { type Cause, recordOn } from "@/lib/engine/status/change";
import { nameMovement } from "@/lib/engine/status/words";
import { methodOffering, nameLinkMethods, payerInDoubt, refusedMethods } from "@/lib/movements/payments/link-methods";
import { shortfall } from "@/lib/movements/payments/rules";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { hasLink } from "@/lib/platform/customer-links/token";

// What a payment request offers, how it was paid, and how much arrived.

/** A success that names no payer, where that leaves open how much arrived. Only a poll can settle it. */
export function lacksPayer(payment: Payment, seen: PaymentObservation): boolean {
  const paid = seen.status === "succeeded" && seen.statusReason !== "manually_completed";
  return paid && !seen.payer && !seen.payerBank && payerInDoubt(payment);
}

/** Whether the payer that was seen cannot be written down: it contradicts an earlier one, or its amount does not fit. */
export function payerConflicts(payment: Payment, { payer }: PaymentObservation, fresh: boolean): boolean {
  if (!payer) return false;
  const amount = payer.received ?? payment.askedAmount ?? payment.amount;
  const contradicts = payment.payerKind !== null && (payer.kind !== payment.payerKind || amount !== payment.amount);
  return (contradicts && !fresh) || !fits(payment, amount);
}

function fits({ refunded, refunding }: Payment, amount: number): boolean {
  return amount > 0 && amount >= refunded + refunding;
}

/** What an observation says of a payment request that is to have this status. The first payer stands until a poll differs. */
export function requestFacts(
  payment: Payment,
  seen: PaymentObservation,
  status: Status,
  fresh: boolean,
): Partial<Payment> {
  const { payer } = seen;
  const enabled = payment.enabledMethods ? undefined : seen.enabledMethods;
  const offers = enabled && { enabledMethods: enabled };
  if (!payer || status !== "succeeded" || (payment.payerKind !== null && !fresh)) {
    // A link that Paydesk made keeps the method that it was made with.
    const imported = enabled && !hasLink(payment) && payment.payerKind === null && !payment.payerBank;
    return { ...offers, ...(imported && { method: methodOffering(enabled) }) };
  }
  const asked = payment.askedAmount ?? payment.amount;
  const amount = payer.received ?? asked;
  return {
    ...offers,
    method: payer.method,
    payerKind: payer.kind,
    ...(fits(payment, amount) && { amount, askedAmount: amount === asked ? null : asked }),
  };
}

/** Tells of what `requestFacts` has just changed. */
export async function announceRequest(tx: Transaction, before: Payment, payment: Payment, cause: Cause): Promise<void> {
  const refused = !before.enabledMethods && payment.status === "pending" ? refusedMethods(payment) : [];
  if (refused.length > 0) {
    const summary = `Stitch did not enable ${nameLinkMethods(refused)}`;
    await recordOn(tx, payment, cause, { type: "methods_refused", summary });
  }
  if (before.status === "succeeded" && before.method !== payment.method) {
    const summary = `Stitch gave the method as “${paymentRail(payment.method).label}”`;
    await recordOn(tx, payment, cause, { type: "method_corrected", summary });
  }
  if (before.amount === payment.amount) return;

  const { title, advice } = describeDifference(payment);
  await recordOn(tx, payment, cause, { type: "amount_changed", summary: title });
  // Another system's payment alarms only as news, and not when history is read or corrected.
  const alarming = hasLink(payment) || (before.status !== "succeeded" && !cause.historic);
  if (payment.askedAmount === null) await resolveAttention(tx, payment.id, ["amount"]);
  // On an account, the rest is still owed and an excess is credit, so nobody need act.
  else if (alarming && !payment.onAccount)
    await raiseAttention(tx, payment, { kind: "amount", title: `${title} (${payment.reference})`, advice });
}

function describeDifference(payment: Payment): { title: string; advice: string } {
  const short = shortfall(payment);
  const name = nameMovement("payment", { ...payment, amount: payment.askedAmount ?? payment.amount });
  const [arrived, difference] = [payment.amount, Math.abs(short)].map((cents) => formatMoney(cents, payment.currency));
  if (short === 0) return { title: `${name} arrived in full`, advice: "" };
  return short > 0
    ? {
        title: `${name} is ${difference} short`,
        advice: `Only ${arrived} arrived, and the link cannot be paid again. Send one new link for the rest, or accept what came. Then mark this as handled.`,
      }
    : {
        title: `${name} was overpaid by ${difference}`,
        advice: `${arrived} arrived. Send the customer a payout of the difference, or agree with them to keep it.`,
      };
}
