import type { Payment } from "@/db/schema/payments";
import { chargeFailure } from "@/lib/charges/failures";
import { collectionMeaning } from "@/lib/collections/words";
import { formatMoney } from "@/lib/money/format";
import { isCollection } from "@/lib/payments/rules";
import { explainFailure } from "./reasons";
import type { Method, MovementKind, Standing, Status } from "./types";

export const STATUS_LABELS: Record<Status, string> = {
  queued: "Queued",
  pending: "Pending",
  paused: "Paused",
  submitted: "Submitted",
  succeeded: "Succeeded",
  failed: "Failed",
  cancelled: "Cancelled",
  expired: "Expired",
  reversed: "Reversed",
};

export const UNSETTLED_ADVICE =
  "The customer completed this payment, but its money had not reached Stitch after seven days. Hold the order, and ask Stitch's support to trace it.";

const HAPPENED: Record<Status, string> = {
  queued: "was created",
  pending: "was accepted by Stitch",
  paused: "was paused",
  submitted: "was handed to the bank",
  succeeded: "succeeded",
  failed: "failed",
  cancelled: "was cancelled",
  expired: "expired",
  reversed: "was reversed",
};

const TRANSFER_MEANINGS: Partial<Record<Status, string>> = {
  queued: "Saved, and waiting for Stitch to confirm that it has it. It cannot be sent twice.",
  pending: "Stitch has it, and will hand it to the bank.",
  paused:
    "The float cannot cover it, or an earlier one that it waits behind. Top up the float within seven days, or it fails.",
  submitted: "The bank has it, and has not yet said that it is paid.",
  succeeded: "The money has left the float. It can take up to three working days to show in the account.",
  cancelled: "Nothing was paid, and nothing will be.",
  reversed:
    "The bank sent the money back after paying it, most often because the account has just closed. Ask for new details, and send it again.",
};

const MEANINGS: Record<MovementKind, Partial<Record<Status, string>>> = {
  payment: {
    queued: "Saved, and being set up at Stitch. The link works once that is done.",
    pending: "Waiting for the customer to pay.",
    cancelled: "The link can no longer be paid.",
    expired: "The link ran out before it was paid. Create a new one if the customer still owes it.",
  },
  refund: { ...TRANSFER_MEANINGS, pending: "Stitch has it, and will pay it once the original payment has cleared." },
  payout: TRANSFER_MEANINGS,
};

/** `Refund of R 40.00` */
export function nameMovement(kind: MovementKind, row: { amount: number; currency: string }): string {
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} of ${formatMoney(row.amount, row.currency)}`;
}

/** `Refund of R 40.00 was handed to the bank` */
export function headline(
  kind: MovementKind,
  row: { amount: number; currency: string; method?: Method },
  status: Status,
): string {
  const awaitsCustomer = kind === "payment" && status === "pending" && !isCollection(row.method);
  return `${nameMovement(kind, row)} ${awaitsCustomer ? "is waiting for the customer" : HAPPENED[status]}`;
}

const CHARGE_MEANINGS: Partial<Record<Status, string>> = {
  queued: "Saved, and waiting for Stitch to confirm that it has it. It cannot be charged twice.",
  pending: "The bank wants the customer to approve this payment. Send them its link.",
  cancelled: "Nothing was charged, and nothing will be.",
  expired: "The customer did not finish in time. Nothing was charged. Charge the account again if they still owe it.",
};

type Explained = Standing &
  Partial<Pick<Payment, "method" | "accountId" | "providerId" | "providerUrl" | "runId" | "retryAt">>;

function meaningOf(kind: MovementKind, row: Explained): string | undefined {
  const { status, statusReason } = row;
  if (isCollection(row.method)) return collectionMeaning(row);
  const charge = row.method === "linked_account";
  if (status === "failed") {
    const failure = charge && chargeFailure(statusReason);
    return failure ? `${failure.what} ${failure.next}` : explainFailure(kind, statusReason);
  }
  if (!charge) return MEANINGS[kind][status];
  if (status !== "pending" || row.accountId || row.providerId) return CHARGE_MEANINGS[status];
  return statusReason
    ? "Nothing was charged, since the customer must log in at their bank again. Send them this payment's link, which leads them through that."
    : "Waiting for the customer to choose an account.";
}

/** What a status means now, and whose move it is. Null where the label says it all. */
export function explainStatus(kind: MovementKind, row: Explained): string | null {
  const { status, statusReason, statusDetail } = row;
  if (statusReason === "manually_completed") return "Marked as paid by hand at Stitch. No payment went through Stitch.";
  const meaning = meaningOf(kind, row);
  // Paydesk's own reason for withdrawing a collection.
  if (isCollection(row.method) && status === "cancelled") return [statusDetail, meaning].filter(Boolean).join(" ");
  const said = statusDetail ?? (status === "reversed" && !isCollection(row.method) ? statusReason : null);
  return [meaning, said && `Stitch said: “${said}”`].filter(Boolean).join(" ") || null;
}
