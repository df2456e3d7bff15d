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
export type CollectionMethod = "card" | "capitec" | "debicheck" | "subscription";

/** A card is charged directly, from encrypted fields or as a saved card, or is typed on the provider's own page. */
type CardMethod = "card_direct" | "card_page";

export type Method = PaymentMethod | CollectionMethod | CardMethod | "terminal" | "vault";

/** Whether a completed payment's money has reached the provider's account. */
export type Funds = "pending" | "unsettled" | "received";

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
  payerBank: string | null;
  payerLast4: string | null;
  card?: { network: string | null; last4: string; id?: string; expiryMonth?: number; expiryYear?: number };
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
  /** `askedWhile` is the status that the row had when the question was put. */
  | { source: "poll"; connectionId: string; askedWhile: Status };

export interface Observed {
  subjectId: string;
  outcome: "applied" | "unchanged" | "conflict";
}
