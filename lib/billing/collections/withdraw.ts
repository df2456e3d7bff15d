import type { Transaction } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import type { Actor } from "@/lib/base/types/access";
import { isProvisional, retireInvoice } from "@/lib/billing/mandates/invoices";
import { attemptsOf, collectorOf, lockAttempts } from "@/lib/billing/mandates/load";
import { isLeftBehind } from "@/lib/billing/mandates/replace";
import { WITHDRAWN } from "@/lib/billing/mandates/rules";
import { withdrawInstruction } from "@/lib/engine/outbox/close";
import { changeStatus } from "@/lib/engine/status/change";
import { nameMovement } from "@/lib/engine/status/words";
import { raiseAttention } from "@/lib/platform/attention/items";
import { claimedBy, whyCalledOff } from "./call-off";
import { mayBeAtStitch } from "./doubt";
import { holdsPeriod, OVERTAKEN, TOO_LATE, UNTRACED, whyNotCollectable } from "./rules";
import { isCounted } from "./unpaid";
import { IN_DOUBT_ADVICE } from "./words";

/** Cancels a collection that is not to be sent. The caller holds its lock. Only `WITHDRAWN` lets the scheduler replace it. */
export async function withdrawCollection(
  tx: Transaction,
  payment: Payment,
  reason: string,
  actor: Actor,
): Promise<void> {
  const doubted = await mayBeAtStitch(tx, payment);
  // The scheduler knows nothing of the amount that a person chose, and has no mandate for a period that was left behind.
  const missed = reason === OVERTAKEN || reason === TOO_LATE || !payment.scheduled || (await isLeftBehind(tx, payment));
  const summary = `${nameMovement("payment", payment)} was withdrawn`;
  const statusReason = doubted ? UNTRACED : missed ? "missed" : WITHDRAWN;
  await changeStatus(tx, payment, { status: "cancelled", statusReason, statusDetail: reason, summary }, { actor });
  const title = `${summary} (${payment.reference})`;
  if (doubted) return raiseAttention(tx, payment, { kind: "conflict", title, advice: `${reason} ${IN_DOUBT_ADVICE}` });

  // Not locked: the sender comes here holding a later attempt, and the scheduler locks the earliest first.
  const attempts = payment.periodKey ? await attemptsOf(tx, payment.mandateId ?? "", payment.periodKey) : [];
  if (attempts.some(holdsPeriod)) return;
  const [invoice] = await claimedBy(tx, payment);
  if (
    invoice &&
    payment.scheduled &&
    attempts.every((attempt) => attempt.statusReason === WITHDRAWN) &&
    isProvisional(invoice, attempts)
  ) {
    // The scheduler issues another, if the terms still call for one.
    if (invoice.dueOn >= (await collectorOf(tx, payment)).today) await retireInvoice(tx, invoice, actor, reason);
  }
  if (isCounted(invoice)) return;
  // A retry kept its period's failure from a person until now.
  if (!missed && !attempts.some(({ status }) => status === "failed")) return;
  const byHand = payment.scheduled ? "" : " It was made by hand, so Paydesk does not replace it.";
  await raiseAttention(tx, payment, {
    kind: "failed",
    title,
    advice: `${reason} Nothing was taken.${byHand} If the customer still owes it, agree with them how they will pay.`,
  });
}

/** Stops a locked collection from being sent. False if it may already be with the provider, or is in a run. */
export async function holdBack(tx: Transaction, payment: Payment): Promise<boolean> {
  if (payment.status !== "queued") return false;
  if (payment.method === "debicheck") return payment.runId === null;
  return withdrawInstruction(tx, { subjectId: payment.id, kind: "payment.create" });
}

/** As `whyNotCollectable`, and also sees that it is no longer owed, or that an earlier attempt did not fail after all. */
export async function whyNotSendable(
  tx: Transaction,
  mandate: Mandate,
  payment: Payment,
  today: string,
): Promise<string | null> {
  const attempts = payment.periodKey === null ? [] : await lockAttempts(tx, mandate.id, payment.periodKey);
  if (attempts.some((other) => other.id !== payment.id && holdsPeriod(other)))
    return "An earlier attempt for the same period did not fail after all.";
  return (await whyCalledOff(tx, payment)) ?? whyNotCollectable(mandate, payment, today);
}
