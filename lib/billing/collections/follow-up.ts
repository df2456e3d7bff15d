import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { DAY, fromNow, now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { collectorOf } from "@/lib/billing/mandates/load";
import { isOvertaken } from "@/lib/billing/mandates/periods";
import { pollBy } from "@/lib/engine/polling/schedule";
import { nameMovement } from "@/lib/engine/status/words";
import { canPass } from "@/lib/movements/shared/debit-failures";
import { raiseAttention } from "@/lib/platform/attention/items";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { claimedBy } from "./call-off";
import { followChallenge } from "./challenge";
import { spendKeptCredit, whyNotOwed } from "./owed";
import { hasRetryLeft, retryPolicyOf } from "./policy";
import { holdsPeriod, isInDoubt, whyClosed, whyNotCollectable } from "./rules";

// What follows a change in a collection's status. It runs under the payment's lock, so it only reads the mandate.

/** Plans what comes after a collection's new status. Returns the time of its retry, if one is now planned. */
export async function followUp(tx: Transaction, before: Payment, payment: Payment): Promise<Date | null> {
  await followChallenge(tx, payment);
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
  if (retry && payment.method !== "debicheck") await pollBy(tx, payment.id, retry);
  // After a clash the scheduler looks at once, to withdraw the other attempt if it is still unsent.
  const retryAt = clash ? now() : retry;
  await updateRow(tx, payments, payment.id, { retryAt });
  if (!retryAt && !holdsPeriod(payment)) await spendKeptCredit(tx, payment);
  return retry;
}

async function reportClash(tx: Transaction, payment: Payment, rival: Payment): Promise<void> {
  // Its excess has an item already.
  if (payment.onAccount && payment.status === "succeeded" && rival.status === "succeeded") return;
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
  const mandate = await loadRow(tx, mandates, payment.mandateId ?? "", "mandate");
  const at = fromNow(policy.daysApart * DAY);
  const day = dayOf(at, (await collectorOf(tx, payment)).timeZone);
  const [invoice] = await claimedBy(tx, payment);
  return (whyNotOwed(mandate, payment, invoice) ?? whyNoRetry(mandate, payment, attempts, day)) ? null : at;
}

/** A retry stays inside the terms, and inside its own period. */
export function whyNoRetry(mandate: Mandate, failed: Payment, attempts: Payment[], day: string): string | null {
  if (attempts.some(isInDoubt)) return "An earlier attempt for its period may have reached Stitch.";
  const period = { key: failed.periodKey ?? "", day: failed.period ?? day };
  if (whyClosed(mandate) === null && isOvertaken(mandate.kind, mandate.terms, period, day))
    return "Its period is over.";
  return whyNotCollectable(mandate, { ...failed, dueOn: day }, day);
}
