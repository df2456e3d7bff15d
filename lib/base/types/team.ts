/** `lapsed`: its sender lost the right to give the role. `replaced`: a new link was made. */
export const INVITATION_STATUSES = ["open", "lapsed", "accepted", "revoked", "replaced"] as const;

export type InvitationStatus = (typeof INVITATION_STATUSES)[number];

/** An open invitation is expired once its time has passed; nothing has to write that down. */
export type InvitationState = InvitationStatus | "expired";

/** Why someone cannot accept an invitation. */
export type Obstacle = Exclude<InvitationState, "open"> | "unknown" | "member" | "wrong_address" | "unverified";

/** The only time that an invitation's link can be read. */
export interface IssuedInvitation {
  id: string;
  email: string;
  url: string;
}
