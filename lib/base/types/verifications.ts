/** What the bank's answer comes to. Any other status says nothing about the account. */
export const VERDICTS = ["verified", "refuted", "closed", "no_credits"] as const;

export const VERIFICATION_STATUSES = [...VERDICTS, "pending", "inconclusive", "failed", "cancelled"] as const;

export type VerificationStatus = (typeof VERIFICATION_STATUSES)[number];

export const VERIFICATION_LABELS: Record<VerificationStatus, string> = {
  pending: "Verifying",
  verified: "Verified",
  refuted: "No match",
  closed: "Closed",
  no_credits: "Takes no payments",
  inconclusive: "Inconclusive",
  failed: "Check failed",
  cancelled: "Not verified",
};

/** Each detail as the bank found it. Null where it did not say, and absent where it was not asked. */
export interface Findings {
  exists: boolean | null;
  open: boolean | null;
  takesCredits: boolean | null;
  identity: boolean | null;
  name?: boolean | null;
  initials?: boolean | null;
}

export interface VerificationAnswer {
  /** Whether the provider holds the account to be this holder's. */
  matches: boolean | null;
  findings: Findings;
}

/** Whose account it should be. `number` is of an ID, a passport or a business's registration. */
export type Holder =
  | { kind: "id" | "passport"; number: string; country: string; familyName?: string; initials?: string }
  | { kind: "business"; number: string; businessName?: string };
