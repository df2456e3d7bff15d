import type { Subscription } from "@/db/schema/subscriptions";
import type { AgreementStatus } from "@/lib/agreements/types";
import { now } from "@/lib/clock";

/** The statuses in which a subscription collects, or still may come to. */
export const LIVE_STATUSES: AgreementStatus[] = ["queued", "pending", "active"];

/** How many days the customer has to approve, by the form's values. */
export const APPROVAL_DAYS = { "1": "In 24 hours", "7": "In 7 days", "30": "In 30 days" };

export function isInTrial({ status, trialEndsAt }: Pick<Subscription, "status" | "trialEndsAt">): boolean {
  return status === "active" && trialEndsAt !== null && trialEndsAt > now();
}

export function awaitsApproval(row: Pick<Subscription, "status" | "expiresAt" | "cancellingAt">): boolean {
  return row.status === "pending" && row.cancellingAt === null && row.expiresAt > now();
}
