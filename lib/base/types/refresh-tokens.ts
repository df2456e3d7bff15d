export const GRANT_STATES = ["active", "needs_customer", "destroyed"] as const;

export type GrantState = (typeof GRANT_STATES)[number];

/** Why a grant needs the customer. */
export type GrantProblem = "invalid_grant" | "reply_lost" | "expired";

/** What is known of a grant's life apart from the token endpoint's answers. */
export interface Lifetime {
  /** A refresh token lapses after this long, and each refresh starts the count again. */
  slidingSeconds?: number;
  /** The end of the customer's consent. */
  endsAt?: Date;
}

/** The `ProviderError` code for a grant that only the customer can replace. */
export const RELINK_REQUIRED = "relink_required";
