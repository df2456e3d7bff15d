export const STATUSES = [
  "awaiting_approval",
  "rejected",
  "queued",
  "pending",
  "authorized",
  "paused",
  "submitted",
  "succeeded",
  "failed",
  "cancelled",
  "expired",
  "reversed",
] as const;

export type Status = (typeof STATUSES)[number];

export type MovementKind = "payment" | "refund" | "payout";

/** How a payment is made: by a link to the provider's page, or by charging a linked account. */
export type PaymentMethod = "link" | "linked_account";

/** How money is collected under a standing consent. */
export const COLLECTION_METHODS = ["card", "capitec", "debicheck", "subscription"] as const;

/**
 * A payment request is paid on the provider's own page. Its method is what its link offers (`choice` if that is several
 * kinds), until its payer shows how it was paid.
 */
export const REQUEST_METHODS = [
  "link",
  "card_page",
  "choice",
  "wallet",
  "manual_eft",
  "cash",
  "crypto",
  "bnpl",
  "other",
] as const;

export type RequestMethod = (typeof REQUEST_METHODS)[number];

/** `card_direct` is a card that is charged from encrypted fields, or as a saved card. */
export const METHODS = [
  ...REQUEST_METHODS,
  "linked_account",
  ...COLLECTION_METHODS,
  "card_direct",
  "terminal",
  "vault",
] as const;

export type Method = (typeof METHODS)[number];

/** What a link can be asked to offer on the provider's page. */
export const LINK_METHODS = [
  "bank",
  "capitec_pay",
  "payshap",
  "manual_eft",
  "card",
  "apple_pay",
  "google_pay",
  "samsung_pay",
] as const;

export type LinkMethod = (typeof LINK_METHODS)[number];

/** How a payment request was paid. */
export interface Payer {
  /** The provider's name for the kind, which is all that is known of an `other`. */
  kind: string;
  method: RequestMethod;
  /** What arrived, where the customer chooses the amount. */
  received: number | null;
}

/** Whether a completed payment's money has reached the provider's account. */
export const FUNDS = ["pending", "unsettled", "received"] as const;

export type Funds = (typeof FUNDS)[number];

export type Clearing = "default" | "instant";

/** A status with its cause, on a row or in an observation. */
export interface Standing {
  status: Status;
  statusReason: string | null;
  statusDetail: string | null;
}

interface BaseObservation extends Standing {
  providerId: string;
  /** Our own mark on the object, which finds it before we know the provider's id. */
  nonce: string | null;
  amount: number | null;
  /** When the provider says the status began. */
  at: Date | null;
}

export interface PaymentObservation extends BaseObservation {
  kind: "payment";
  url: string | null;
  funds: Funds | null;
  /** Paid from a bank account, and the provider says that no account of its own awaits the funds. */
  straightToBank?: true;
  payerBank: string | null;
  payerLast4: string | null;
  card?: { network: string | null; last4: string; id?: string; expiryMonth?: number; expiryYear?: number };
  /** `Apple Pay` */
  wallet?: string;
  payer?: Payer;
  /** The methods that a payment request's page offers: those of `LINK_METHODS`, and any other by the provider's name. */
  enabledMethods?: string[];
  /** The id that it goes by from now on, if a capture made a new object of it. */
  successorId?: string;
}

export interface RefundObservation extends BaseObservation {
  kind: "refund";
}

export interface PayoutObservation extends BaseObservation {
  kind: "payout";
}

/** What a provider said of an object, whether in a reply, a webhook or a poll. */
export type Observation = PaymentObservation | RefundObservation | PayoutObservation;

export type Origin =
  | { source: "reply" | "webhook" | "import"; connectionId: string }
  /** `askedWhile` and `askedAt` are the status that the row had when the question was put, and that status's time. */
  | { source: "poll"; connectionId: string; askedWhile: string; askedAt?: number };

/** The reason on a payment that ended because Paydesk was asked to void it. */
export const VOIDED = "voided";

export interface Observed {
  subjectId: string;
  outcome: "applied" | "unchanged" | "conflict";
}

export const REFUND_REASONS = {
  requested_by_user: "Requested by the customer",
  duplicate: "Duplicate payment",
  fraudulent: "Fraudulent payment",
} as const;

export type RefundReason = keyof typeof REFUND_REASONS;

const LINK_LABELS: Record<LinkMethod, string> = {
  bank: "Pay by bank",
  capitec_pay: "Capitec Pay",
  payshap: "PayShap",
  manual_eft: "Manual EFT",
  card: "Card",
  apple_pay: "Apple Pay",
  google_pay: "Google Pay",
  samsung_pay: "Samsung Pay",
};

/** A method that only another system can ask for is shown by its name. */
export function linkMethodLabel(method: string): string {
  const known = LINK_METHODS.find((each) => each === method);
  return known ? LINK_LABELS[known] : method.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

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

export function standing(status: Status, statusReason: string | null = null): Standing {
  return { status, statusReason, statusDetail: null };
}
