import { collection } from "../journal";

// Amounts are cents, times are milliseconds on the sandbox's clock, and days are `YYYY-MM-DD` in Johannesburg.

export interface DebicheckCollection {
  collectionFrequency: "weekly" | "fortnightly" | "monthly" | "quarterly" | "biannually" | "yearly" | "adHoc";
  collectionDay: number;
  dayAdjustmentAllowed: boolean;
  debitValueType: "fixed" | "variable" | "usageBased";
  /** Only a usage-based mandate can be without one. */
  instalmentAmount?: number;
  maximumCollectionAmount: number;
  amountAdjustmentFrequency: "never" | "quarterly" | "biannually" | "annually" | "repo";
  adjustmentAmount?: number;
  /** A percentage. */
  adjustmentRate?: number;
  firstCollectionDate?: string;
  firstCollectionAmount?: number;
}

export type DebicheckCustomer = Partial<
  Record<"fullName" | "phoneNumber" | "email" | "accountNumber" | "accountType" | "bankId" | "branchCode", string>
>;

export interface DebicheckTerms {
  contractReference: string;
  accountTracking: boolean;
  collection: DebicheckCollection;
  customer: DebicheckCustomer;
}

export interface Amendment {
  status: "PENDING" | "PROCESSING" | "FAILED" | "SUCCESS";
  reason: string;
  since: number;
  /** What was asked for. It joins the terms on success. */
  changes: {
    contractReference?: string;
    accountTracking?: boolean;
    collection: Partial<DebicheckCollection>;
    customer: DebicheckCustomer;
  };
}

interface ConsentBase {
  id: string;
  clientId: string;
  nonce: string;
  externalReference?: string;
  payerName?: string;
  status: "pending" | "processing" | "granted" | "failed" | "cancelled" | "expired" | "revoked" | "paused";
  statusReason?: string;
  created: number;
  /** When the status began. */
  since: number;
  /** The `TransactionStateReason` with which its charges fail. */
  failWith?: string | null;
}

export interface DebicheckConsent extends ConsentBase {
  method: "debicheck";
  terms: DebicheckTerms;
  /** `registeredMandate` if the customer never responded (RMS). */
  channel: string;
  bankStatus?: "pendingAuthorisation" | "noResponse" | "queued" | "accepted";
  /** When one that is processing is granted. */
  grantAt?: number;
  amendment?: Amendment;
  amendmentNonces: string[];
}

export interface CapitecConsent extends ConsentBase {
  method: "capitecpay";
  terms: {
    kind: "fixed" | "variable";
    /** The amount of each payment, or the most that it can be. */
    amount: number;
    start: number;
    frequency: "ONCE_OFF" | "DAILY" | "WEEKLY" | "MONTHLY" | "YEARLY";
    description?: string;
  };
}

export interface CardConsent extends ConsentBase {
  method: "card";
  card?: "ok" | "recurring" | "3ds" | "insufficient" | "declined";
  /** The reference of its recurring series, once one was named. */
  agreement?: string;
}

export type Consent = DebicheckConsent | CapitecConsent | CardConsent;

/** One collection on a DebiCheck mandate. Those in `success` are listed among the movements. */
export interface Debit {
  id: string;
  clientId: string;
  consentId: string;
  nonce: string;
  reference: string;
  amount: number;
  status: "pending" | "success" | "failed" | "unpaid" | "disputed";
  created: number;
  collected?: number;
  settlementId?: string;
  /** The reference of the transfer that paid it out, where that was not a settlement of the API's. */
  paidOutAs?: string;
}

/** A charge on a consent, a subscription's payment, or with `originalId` the refund of either. */
export interface Transaction {
  id: string;
  clientId: string;
  method: "card" | "capitecpay";
  consentId?: string;
  subscriptionId?: string;
  originalId?: string;
  /** The payment request that it paid. */
  requestId?: string;
  settlementId?: string;
  nonce: string;
  externalReference?: string;
  reference: string;
  amount: number;
  /** The usage that a subscription's payment bills. */
  units?: number;
  /** Set on a charge to a card, and not to a consent. */
  cardId?: string;
  /** A preauthorization. `amount` becomes what is captured. */
  hold?: { amount: number; lapsesAt: number; placed: boolean };
  /** What a success saves the card for. */
  saves?: { agreement?: string };
  status: "pending" | "success" | "failure" | "cancelled";
  statusReason?: string;
  /** How a pending one ends by itself: a success, unless there is a reason. */
  outcome?: { at: number; reason?: string };
  created: number;
  since: number;
}

export const consents = collection<Consent>("consents");
export const debits = collection<Debit>("debits");
export const transactions = collection<Transaction>("transactions");
