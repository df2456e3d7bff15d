import { collection } from "../journal";

// Amounts are cents, and times are milliseconds on the sandbox's clock.

export interface Client {
  id: string;
  /** Several are valid at once during a rotation. */
  secrets: string[];
  /** PEM. It verifies the client's assertions. */
  publicKey: string | null;
  name: string;
  scopes: string[];
  redirectUrls: string[];
  /** Null for a client with no float account. */
  float: number | null;
  /** Kept back from each settlement. */
  settlementFee?: number;
  /** Kept back from what cards and wallets brought into a settlement. */
  cardFeePercent?: number;
  /** The methods that Stitch has set up for it. Left out, all of them. */
  methods?: PageMethod[];
}

/** What a payment request can be asked to offer. */
export const PAGE_METHODS = [
  "bank",
  "capitec_pay",
  "payshap",
  "manual_eft",
  "card",
  "apple_pay",
  "google_pay",
  "samsung_pay",
] as const;

export type PageMethod = (typeof PAGE_METHODS)[number];

/** Stitch has these too. The sandbox's schema has no switch for them, so only the control API pays by them. */
export const OTHER_METHODS = ["cash_atm", "cash_retailer", "crypto", "bnpl"] as const;

export type PaidBy = PageMethod | (typeof OTHER_METHODS)[number];

export interface BankAccount {
  name: string;
  bankId: string;
  accountNumber: string;
}

interface Movement {
  id: string;
  clientId: string;
  amount: number;
  reference: string;
  created: number;
  /** When the status began. */
  since: number;
  statusReason?: string;
}

/** A payment request, or a payment initiation: a charge to a linked account. Only an initiation can fail. */
export interface Payment extends Movement {
  status: "pending" | "completed" | "failed" | "cancelled" | "expired";
  /** Set on an initiation. */
  linkId?: string;
  settlementId?: string;
  payerReference: string;
  externalReference?: string | null;
  merchant?: string | null;
  payerInformation?: Record<string, string | null> | null;
  expireAt?: number;
  /** `expireAt` was written by the real clock; this is the same moment on ours. */
  deadline?: number;
  payer?: BankAccount;
  /** What its page offers, where that is not Stitch's default. */
  methods?: PageMethod[];
  /** How books from before there was a choice mark a card's page. */
  cardOnly?: boolean;
  /** Left out for a bank account's or a card's payment, which `payer` or `card` shows. */
  paidBy?: PaidBy;
  /** What arrived, where the customer chooses the amount. */
  received?: number;
  card?: { network: string; last4: string; expiryMonth?: number; expiryYear?: number };
  funds?: { status: "pending" | "received" | "unsettled"; since: number; lost: boolean };
}

/** Money paid into the intermediary account with no payment request. */
export interface Deposit extends Pick<Movement, "id" | "clientId" | "amount" | "reference" | "created"> {
  settlementId?: string;
}

export interface Settlement extends Movement {
  status: "pending" | "submitted" | "completed";
  /** What was kept back. The API does not show it. */
  fee?: number;
}

interface TransferBase extends Movement {
  nonce: string;
  status: "pending" | "paused" | "submitted" | "completed" | "error" | "cancelled" | "reversed";
}

export interface Refund extends TransferBase {
  kind: "refund";
  paymentId: string;
  reason: string;
}

export interface Disbursement extends TransferBase {
  kind: "disbursement";
  beneficiary: BankAccount;
  type: "instant" | "default";
}

/** Money out. Refunds and disbursements share one float, and so one queue. */
export type Transfer = Refund | Disbursement;

export interface Endpoint {
  id: string;
  clientId: string;
  url: string;
  filterTypes: string[] | null;
  secret: string;
}

export const clients = collection<Client>("clients");
export const payments = collection<Payment>("payments");
export const transfers = collection<Transfer>("transfers");
export const settlements = collection<Settlement>("settlements");
export const deposits = collection<Deposit>("deposits");
export const endpoints = collection<Endpoint>("endpoints");

/** Stitch's ids are `<type>/<uuid>` in base64. */
export function nodeId(type: string, uuid: string = crypto.randomUUID()): string {
  return btoa(`${type}/${uuid}`);
}

export function uuidOf(id: string): string {
  return atob(id).split("/")[1] ?? "";
}

export function refundsOf(payment: Payment): Refund[] {
  return transfers
    .all()
    .filter((transfer): transfer is Refund => transfer.kind === "refund" && transfer.paymentId === payment.id);
}

/** What a payment or a deposit brought in. */
export function arrived(row: Pick<Payment, "amount" | "received">): number {
  return row.received ?? row.amount;
}
