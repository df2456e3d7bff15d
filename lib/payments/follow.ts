import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { wipeCardFields } from "@/lib/cards/wipe";
import { followUp } from "@/lib/collections/follow-up";
import type { Method } from "@/lib/status/types";

/** Returns the time of a retry, if it planned one. */
type Follower = (tx: Transaction, before: Payment, payment: Payment) => Promise<Date | null>;

const followCard: Follower = async (tx, _before, payment) => {
  if (payment.status !== "queued") await wipeCardFields(tx, payment);
  return null;
};

const followCollection: Follower = async (tx, before, payment) =>
  payment.mandateId ? followUp(tx, before, payment) : null;

/** These write, so they cannot stand in `METHODS`, which pages read. */
const FOLLOWERS: Partial<Record<Method, Follower>> = {
  card_direct: followCard,
  card: followCollection,
  capitec: followCollection,
  debicheck: followCollection,
};

/** Does what a payment's method calls for once its new status is written, under the same lock. */
export const followPayment: Follower = async (tx, before, payment) =>
  (await FOLLOWERS[payment.method]?.(tx, before, payment)) ?? null;
