/** `other` is a status id that no source explains; `unlisted` is one that Softy Comp no longer shows. */
export type DebitOrderStatus = "queued" | "pending" | "active" | "cancelled" | "failed" | "other" | "unlisted";

export const MAX_MANDATE_BYTES = 4 * 1024 * 1024;

/** What Softy Comp said, and when it was asked. An answer older than the one held is ignored. */
export interface Sighting<Seen> {
  seen: Seen;
  at: Date;
}
