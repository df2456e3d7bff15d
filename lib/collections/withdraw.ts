import type { Transaction } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import type { Actor } from "@/lib/access/types";
import { raiseAttention } from "@/lib/attention/items";
import { withdrawInstruction } from "@/lib/instructions/close";
import { changeStatus } from "@/lib/status/change";
import { nameMovement } from "@/lib/status/words";
import { lockAttempts } from "./lock";
import { holdsPeriod, OVERTAKEN, TOO_LATE, WITHDRAWN, whyNotCollectable } from "./rules";

/** Cancels a collection that has certainly not been sent. The caller holds its lock. */
export async function withdrawCollection(
  tx: Transaction,
  payment: Payment,
  reason: string,
  actor: Actor,
): Promise<void> {
  const late = reason === OVERTAKEN || reason === TOO_LATE;
  const summary = `${nameMovement("payment", payment)} was withdrawn`;
  const standing = { status: "cancelled", statusReason: late ? "missed" : WITHDRAWN, statusDetail: reason } as const;
  await changeStatus(tx, payment, { ...standing, summary }, { actor });
  // A retry kept its period's failure from a person until now.
  const attempts = payment.periodKey ? await lockAttempts(tx, payment.mandateId ?? "", payment.periodKey) : [];
  const owed = attempts.some(({ status }) => status === "failed") && !attempts.some(holdsPeriod);
  if (!late && !owed) return;
  await raiseAttention(tx, payment, {
    kind: "failed",
    title: `${summary} (${payment.reference})`,
    advice: `${reason} Nothing was taken. If the customer still owes it, agree with them how they will pay.`,
  });
}

/** Stops a locked collection from being sent. False if it may already be with the provider, or is in a run. */
export async function holdBack(tx: Transaction, payment: Payment): Promise<boolean> {
  if (payment.status !== "queued") return false;
  if (payment.method === "debicheck") return payment.runId === null;
  return withdrawInstruction(tx, { subjectId: payment.id, kind: "payment.create" });
}

/** As `whyNotCollectable`, and also sees an earlier attempt that has turned out not to have failed. */
export async function whyNotSendable(
  tx: Transaction,
  mandate: Mandate,
  payment: Payment,
  today: string,
): Promise<string | null> {
  const attempts = payment.periodKey === null ? [] : await lockAttempts(tx, mandate.id, payment.periodKey);
  if (attempts.some((other) => other.id !== payment.id && holdsPeriod(other)))
    return "An earlier attempt for the same period did not fail after all.";
  return whyNotCollectable(mandate, payment, today);
}
