import type { Mandate } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { type Draft, periodOf, whyNotAgreed } from "@/lib/billing/mandates/agreed";
import { isOvertaken } from "@/lib/billing/mandates/periods";
import { whyUnconfirmed } from "@/lib/billing/mandates/rules";

/** The reason of a collection that Stitch may have, though it shows no sign of it. */
export const UNTRACED = "untraced";
/** Its reason once someone has said that Stitch did not collect it. */
export const NOT_COLLECTED = "not_collected";

export const OVERTAKEN = "It was not sent before its period was over.";
export const TOO_LATE = "It could not be sent within three days.";

/** Stitch may yet collect it, so its period is collected again only on a person's word. */
export function isInDoubt({ statusReason }: Pick<Payment, "statusReason">): boolean {
  return statusReason === UNTRACED;
}

/** An attempt holds its period while it may still take money, or has. */
export function holdsPeriod({ status }: Pick<Payment, "status">): boolean {
  return !["failed", "cancelled", "expired", "reversed"].includes(status);
}

export function hasFailed({ status }: Pick<Payment, "status">): boolean {
  return status === "failed" || status === "reversed";
}

/** Why nothing at all may be collected under a mandate now. */
export function whyClosed(mandate: Pick<Mandate, "status" | "revokingAt" | "details">): string | null {
  return whyStopped(mandate) ?? whyUnconfirmed(mandate);
}

export function whyStopped({ status, revokingAt }: Pick<Mandate, "status" | "revokingAt">): string | null {
  if (status === "revoked") return "The mandate was revoked.";
  if (revokingAt) return "The mandate is being revoked.";
  if (status === "paused") return "The mandate is paused.";
  return status === "active" ? null : "The mandate is not active.";
}

/** Checked when a collection is created, and again just before it is sent. The caller holds the mandate's lock. */
export function whyNotCollectable(
  mandate: Mandate,
  payment: Draft,
  today: string = dayOf(now(), "Africa/Johannesburg"),
): string | null {
  const { kind, terms } = mandate;
  const refusal = whyClosed(mandate) ?? whyNotAgreed(mandate, payment);
  if (refusal) return refusal;

  // A person may charge a card for any period that is owed, but not days after they asked.
  const onRequest = kind === "card" && !payment.scheduled;
  if (onRequest && payment.dueOn && addDays(payment.dueOn, 3) < today) return TOO_LATE;
  const period = periodOf(terms, payment);
  if (!period) return null;
  if (payment.scheduled && !mandate.automatic) return "The mandate is no longer collected automatically.";
  return !onRequest && isOvertaken(kind, terms, period, today) ? OVERTAKEN : null;
}
