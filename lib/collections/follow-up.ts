import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { DAY, fromNow, now } from "@/lib/clock";
import { dayOf } from "@/lib/days";
import { found } from "@/lib/errors";
import { followsFiles } from "@/lib/payments/rules";
import { pollBy } from "@/lib/status/schedule";
import { nameMovement } from "@/lib/status/words";
import { canPass } from "./failures";
import { collectorOf } from "./lock";
import { isOvertaken } from "./periods";
import { hasRetryLeft, retryPolicyOf } from "./policy";
import { holdsPeriod, whyClosed, whyNotCollectable } from "./rules";
import { awaitsSecure3d, SECURE_3D_ADVICE } from "./words";

// The part of the status door for a collection. It runs under the payment's lock, so it only reads the mandate.

/** Plans what comes after a collection's new status. Returns the time of its retry, if one is now planned. */
export async function followUp(tx: Transaction, before: Payment, payment: Payment): Promise<Date | null> {
  await resolveAttention(tx, payment.id, ["approval"]);
  if (awaitsSecure3d(payment)) {
    const title = `${nameMovement("payment", payment)} needs the customer's approval (${payment.reference})`;
    await raiseAttention(tx, payment, { kind: "approval", title, advice: SECURE_3D_ADVICE });
  }
  if (payment.mandateId === null || payment.periodKey === null) return null;

  const attempts = await tx
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, payment.mandateId), eq(payments.periodKey, payment.periodKey)));
  const rival = attempts.find((other) => other.id !== payment.id && holdsPeriod(other));
  const clash = rival !== undefined && holdsPeriod(payment);
  if (clash && !holdsPeriod(before)) await reportClash(tx, payment, rival);

  const retry = payment.status === "failed" && !rival ? await planRetry(tx, payment, attempts) : null;
  // A webhook's word is not enough to charge again on: a poll is owed first.
  if (retry && !followsFiles(payment)) await pollBy(tx, payment.id, retry);
  // After a clash the scheduler looks at once, to withdraw the other attempt if it is still unsent.
  const retryAt = clash ? now() : retry;
  await tx.update(payments).set({ retryAt }).where(eq(payments.id, payment.id));
  return retry;
}

function reportClash(tx: Transaction, payment: Payment, rival: Payment): Promise<void> {
  return raiseAttention(tx, payment, {
    kind: "conflict",
    title: `${nameMovement("payment", payment)} did not fail after all (${payment.reference})`,
    advice: `Its period had already been tried again, as ${rival.id}. Paydesk withdraws that one if it is still unsent. If both succeed, the customer has paid twice: pay one back.`,
  });
}

async function planRetry(tx: Transaction, payment: Payment, attempts: Payment[]): Promise<Date | null> {
  const policy = await retryPolicyOf(tx, payment);
  if (!canPass(payment.statusReason) || payment.attempt !== attempts.length || !hasRetryLeft(policy, attempts))
    return null;
  const mandate = found(
    await tx
      .select()
      .from(mandates)
      .where(eq(mandates.id, payment.mandateId ?? "")),
    "mandate",
  );
  const at = fromNow(policy.daysApart * DAY);
  const day = dayOf(at, (await collectorOf(tx, payment)).timeZone);
  return whyNoRetry(mandate, payment, day) ? null : at;
}

/** A retry stays inside the terms, and inside its own period. */
export function whyNoRetry(mandate: Mandate, failed: Payment, day: string): string | null {
  const period = { key: failed.periodKey ?? "", day: failed.period ?? day };
  if (whyClosed(mandate) === null && isOvertaken(mandate.kind, mandate.terms, period, day))
    return "The next collection has fallen due.";
  return whyNotCollectable(mandate, { ...failed, dueOn: day }, day);
}
