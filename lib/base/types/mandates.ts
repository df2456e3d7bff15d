export const MANDATE_KINDS = ["debicheck", "capitec", "card"] as const;
export type MandateKind = (typeof MANDATE_KINDS)[number];

export type Frequency =
  "once" | "daily" | "weekly" | "fortnightly" | "monthly" | "quarterly" | "biannually" | "yearly" | "adhoc";

/** When collections fall due. Days are the organization's, as `2026-03-31`. */
export interface Schedule {
  frequency: Frequency;
  /** DebiCheck's collection day, whose meaning depends on the frequency. Null means on `start`'s own weekday or date. */
  day: number | null;
  /** No collection falls before it, and longer terms count from it. */
  start: string;
}

/** What the customer agrees to. Amounts are cents. */
export interface Terms {
  valueType: "fixed" | "variable" | "usage";
  /** What a scheduled collection takes. Null where each amount is given when it is collected. */
  amount: number | null;
  /** The most that one collection may take. */
  maximum: number;
  /** Null for a card that is charged only on request. */
  schedule: Schedule | null;
  /** DebiCheck: a once-off collection apart from the schedule. */
  first: { amount: number; day: string } | null;
  /** DebiCheck: how the amount may change. `rate` is a percentage as a decimal string. */
  adjustment: {
    frequency: "quarterly" | "biannually" | "annually" | "repo";
    amount: number | null;
    rate: string | null;
  } | null;
  /** DebiCheck: whether the bank may watch the account for funds. */
  tracking: boolean;
  /** Capitec Pay and cards: shown to the customer. */
  description: string | null;
  /** On a replacement: the key of the last period that belongs to the mandate before it. */
  after?: string;
}

export const DOCUMENT_TYPES = ["id", "passport", "residence"] as const;
type DocumentType = (typeof DOCUMENT_TYPES)[number];

/** The banks that take DebiCheck mandates through Stitch. */
export const DEBICHECK_BANKS = [
  "absa",
  "za_access_bank",
  "african_bank",
  "za_bidvest",
  "capitec",
  "za_finbond_mutual_bank",
  "za_finbond_net1",
  "fnb",
  "nedbank",
  "standard_bank",
  "tymebank",
] as const;

/** Who pays, as Stitch is told. Its page asks the customer for whatever is left out. It is stored sealed. */
export interface Payer {
  name: string;
  email?: string;
  /** `+27825550100` */
  phone?: string;
  document?: { type: DocumentType; country: string; number: string };
  bank?: (typeof DEBICHECK_BANKS)[number];
  accountType?: "current" | "savings";
  accountNumber?: string;
}

/** What the provider has told of a mandate, beside its status. */
export interface MandateDetails {
  /** It was registered without the customer's approval (RMS), so its collections can be disputed. */
  rms?: boolean;
  bankReference?: string;
  card?: { network: string | null; expiry: string | null };
  /** False from a grant until its terms have been read. A mandate from before they were read has neither. */
  termsRead?: boolean;
  /** What was asked for, while the granted terms differ and nobody has accepted them. */
  asked?: Terms;
  /** After a change of terms or a pause, Paydesk takes no earlier day's collection by itself. */
  resumesOn?: string;
  /** The terms of the mandate that this replaces, as they were copied, until it has taken over. */
  replacing?: Terms;
}

export const REVOKE_REASONS = ["CONTRACT_TERMINATED", "FRAUD", "GENERAL"] as const;
export type RevokeReason = (typeof REVOKE_REASONS)[number];

/** A change to a DebiCheck mandate's terms. It is `queued` until Stitch is known to have it. */
export interface Amendment {
  id: string;
  status: "queued" | "pending" | "succeeded" | "failed";
  from: Terms;
  to: Terms;
}

/** What Stitch says that the customer agreed to. An amount or a day is null where it does not say. */
export interface GrantedTerms extends Pick<Terms, "valueType" | "amount" | "first" | "adjustment" | "tracking"> {
  maximum: number | null;
  frequency: Frequency;
  day: number | null;
  /** Capitec Pay only. */
  start?: string;
}

/** What only a mandate's observation has. */
export interface MandateFacts {
  details: MandateDetails;
  payerBank: string | null;
  payerLast4: string | null;
  pendingRevocation: boolean;
  /** Given only where the answer is certainly about this amendment. */
  amendment: Pick<Amendment, "id" | "status"> | null;
  /** Given for a DebiCheck or Capitec Pay consent that stands. Null if its terms cannot be read. */
  granted?: GrantedTerms | null;
  /** The mandate's terms when Stitch was asked. Without them, `granted` is not compared. */
  askedUnder?: Terms;
}

const CALENDAR: Frequency[] = ["once", "daily", "weekly", "monthly", "yearly"];

export const KIND_FREQUENCIES: Record<MandateKind, Frequency[]> = {
  debicheck: ["weekly", "fortnightly", "monthly", "quarterly", "biannually", "yearly", "adhoc"],
  capitec: CALENDAR,
  card: CALENDAR,
};
