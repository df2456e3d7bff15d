import type { Invoice } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { InvoiceStatus } from "@/lib/base/types/invoices";
import type { Standing } from "@/lib/base/types/movements";
import { FIRST } from "@/lib/billing/mandates/periods";
import { collectionFailure, failureCause, SECURE_3D_ADVICE } from "@/lib/movements/shared/debit-failures";
import { isInDoubt, NOT_COLLECTED } from "./rules";

export const IN_DOUBT_ADVICE =
  "It was in an earlier file that may have reached Stitch, so it could still be collected. Ask Stitch's support before you collect its period again.";

const LINK_CLOSED =
  "It was stopped before the customer approved it with 3-D Secure, so its link is closed. Waiting for the bank to end it.";

const CAPITEC_LATE =
  "Once its week, month or year is over, send a payment link: a late debit would use up the next one.";

type Collection = Standing &
  Partial<Pick<Payment, "method" | "runId" | "retryAt" | "providerUrl" | "expiresAt" | "onAccount">>;

export function awaitsSecure3d({ method, status, statusReason, providerUrl }: Collection): boolean {
  return method === "card" && status === "pending" && (statusReason === "waitingFor3dSecure" || Boolean(providerUrl));
}

function explainCause(row: Collection): string {
  const what = failureCause(row.statusReason);
  if (row.retryAt) return `${what} Paydesk will try again.`;
  // These words stay on the timeline, so what to do about an invoice is said beside the invoice as it stands.
  return row.onAccount && !isInDoubt(row) ? what : `${what} ${nextAfter(row)}`;
}

/** The merchant's move after a failure, while the money is still owed. */
export function nextAfter({ method, statusReason }: Collection): string {
  if (method === "subscription") return "If the customer still owes it, send them a payment link.";
  const failure = collectionFailure(statusReason);
  const next = failure?.next ?? "Ask Stitch's support before you collect it again.";
  return method === "capitec" && failure?.passing ? `${next} ${CAPITEC_LATE}` : next;
}

/** What a status means for a payment under a mandate or a subscription. */
export function collectionMeaning(row: Collection): string | undefined {
  if (row.statusReason === NOT_COLLECTED) return "Someone confirmed that it was not collected.";
  switch (row.status) {
    case "queued":
      if (row.method !== "debicheck")
        return "Saved, and waiting for Stitch to confirm that it has it. It cannot be charged twice.";
      return row.runId ? "It is in a run." : "Waiting to go to Stitch in a DebiCheck run.";
    case "pending":
    case "submitted":
      if (!awaitsSecure3d(row)) return "Waiting for the bank to say whether it is paid.";
      return row.expiresAt ? LINK_CLOSED : SECURE_3D_ADVICE;
    case "failed":
      return explainCause(row);
    case "reversed":
      return `The bank took the money back after it was collected. ${explainCause(row)}`;
    case "cancelled":
      return isInDoubt(row) ? IN_DOUBT_ADVICE : "Nothing was collected.";
    default:
      return undefined;
  }
}

const SETTLED: Partial<Record<InvoiceStatus, string>> = { void: "voided", written_off: "written off" };

/** What became of an invoice that is not open, as seen from a payment that did not pay it. */
export function howSettled({ status, paid }: Pick<Invoice, "status" | "paid">): string {
  return SETTLED[status] ?? (paid > 0 ? "paid by another payment" : "credited");
}

/** Why nothing more is collected for an invoice. Null while it is open. */
export function whySettled(invoice: Pick<Invoice, "status" | "paid">): string | null {
  return invoice.status === "open" ? null : `Its invoice was ${howSettled(invoice)}.`;
}

/** `31 March 2027, attempt 2` */
export function describePeriod({
  period,
  periodKey,
  failedBefore,
}: Pick<Payment, "period" | "periodKey" | "failedBefore">): string | null {
  const notes = [periodKey === FIRST && "first collection", failedBefore && `attempt ${failedBefore + 1}`];
  return period && [formatLongDay(period), ...notes].filter(Boolean).join(", ");
}

export function describePolicy({ times, daysApart }: { times: number; daysApart: number }): string {
  if (times === 0) return "Failed collections are not retried.";
  const gap = daysApart === 1 ? "a day" : `${daysApart} days`;
  return times === 1
    ? `A failed collection is retried once, after ${gap}.`
    : `A failed collection is retried up to ${times} times, ${gap} apart.`;
}
