const TRANSFER =
  "created awaiting_approval rejected queued pending submitted paused succeeded failed cancelled expired reversed";
const AGREEMENT = "created pending processing active paused failed cancelled expired revoked";

/** Every public event, by object. One that is named for a status says that the object has reached it. */
const CHANGES = {
  payment:
    "created queued pending authorized submitted paused succeeded failed cancelled expired reversed funds_received funds_unsettled amount_changed",
  invoice: "created part_paid paid reopened credited written_off voided",
  refund: TRANSFER,
  payout: TRANSFER,
  mandate: `${AGREEMENT} revoking amended amendment_failed terms_changed collection_missed updated`,
  subscription: AGREEMENT,
  linked_account: "linked approved login_needed login_succeeded relink_needed unlinked",
  card: "saved failed deleted",
  customer: "created updated",
  settlement: "pending submitted succeeded failed",
  deposit: "received",
  message: "due",
};

export const CATALOGUE: Record<string, string[]> = Object.fromEntries(
  Object.entries(CHANGES).map(([object, changes]) => [
    object,
    changes.split(" ").map((change) => `${object}.${change}`),
  ]),
);

export const EVENT_TYPES: string[] = Object.values(CATALOGUE).flat();

/** Sent to one endpoint on request, and in no list. */
export const TEST_EVENT = "endpoint.test";

/** The patterns that select a type. */
export function patternsOf(type: string): string[] {
  return [type, `${type.split(".")[0]}.*`, "*"];
}

/** The types that a pattern selects; none if it is not a pattern. */
export function typesOf(pattern: string): string[] {
  return EVENT_TYPES.filter((type) => patternsOf(type).includes(pattern));
}
