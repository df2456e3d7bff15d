import { holdMeaning, VOIDED } from "@/lib/holds/words";
import { formatMoney } from "@/lib/money/format";
import type { ExplainedPayment } from "@/lib/payments/method";
import { METHODS } from "@/lib/payments/methods";
import { isCollection } from "@/lib/payments/rules";
import { explainFailure } from "./reasons";
import type { Method, MovementKind, Status } from "./types";

export const STATUS_LABELS: Record<Status, string> = {
  awaiting_approval: "Awaiting approval",
  rejected: "Rejected",
  queued: "Queued",
  pending: "Pending",
  authorized: "Authorized",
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
  awaiting_approval: "is waiting for approval",
  rejected: "was rejected",
  queued: "was created",
  pending: "was accepted by Stitch",
  authorized: "is held on the card",
  paused: "was paused",
  submitted: "was handed to the bank",
  succeeded: "succeeded",
  failed: "failed",
  cancelled: "was cancelled",
  expired: "expired",
  reversed: "was reversed",
};

const TRANSFER_MEANINGS: Partial<Record<Status, string>> = {
  awaiting_approval: "Nothing is sent until a second person approves it.",
  rejected: "Nothing was paid, and nothing will be.",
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

const MEANINGS: Record<"refund" | "payout", Partial<Record<Status, string>>> = {
  refund: {
    ...TRANSFER_MEANINGS,
    succeeded: "The money is on its way back. It can take up to three working days to show.",
    pending: "Stitch has it, and will pay it once the original payment has cleared.",
  },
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
  return `${nameMovement(kind, row)} ${(row.method && METHODS[row.method].happened?.[status]) ?? HAPPENED[status]}`;
}

function meaningOf(kind: MovementKind, row: ExplainedPayment): string | undefined {
  if (kind === "payment") return holdMeaning(row) ?? METHODS[row.method ?? "link"].meaning(row);
  if (row.status === "paused" && row.statusReason === "no_satisfactory_source_bank")
    return "Stitch has no account that it can send this from at the moment. Topping up the float may not help: ask Stitch's support.";
  return row.status === "failed" ? explainFailure(kind, row.statusReason) : MEANINGS[kind][row.status];
}

/** What a status means now, and whose move it is. Null where the label says it all. */
export function explainStatus(kind: MovementKind, row: ExplainedPayment): string | null {
  const { status, statusReason, statusDetail } = row;
  if (statusReason === "manually_completed") return "Marked as paid by hand at Stitch. No payment went through Stitch.";
  const meaning = meaningOf(kind, row);
  // Paydesk's own reason for withdrawing a collection.
  if (isCollection(row.method) && status === "cancelled") return [statusDetail, meaning].filter(Boolean).join(" ");
  const unexplained = status === "reversed" && !isCollection(row.method) && statusReason !== VOIDED;
  const said = statusDetail ?? (unexplained ? statusReason : null);
  return [meaning, said && `Stitch said: “${said}”`].filter(Boolean).join(" ") || null;
}
