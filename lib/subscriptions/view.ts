import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { plans } from "@/db/schema/plans";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { returnToAgreement } from "@/lib/agreements/poll";
import { redirectUrls } from "@/lib/connections/addresses";
import { found } from "@/lib/errors";
import { agreementEnds, requireOpen } from "@/lib/links/lifetime";
import { byToken } from "@/lib/links/token";
import { subscriptionSentence } from "@/lib/plans/terms";
import { awaitsApproval } from "./rules";

// The customer's side of a subscription. Knowing its token is the only permission there is.

export interface SubscriptionView extends Pick<Subscription, "mode" | "status" | "reference" | "expiresAt"> {
  merchant: string;
  timeZone: string;
  planName: string;
  sentence: string;
  cancelling: boolean;
  nextCollectionAt: Date | null;
  /** Where to approve it, for as long as that is possible. */
  approveUrl: string | null;
}

export async function viewSubscription(token: string): Promise<SubscriptionView> {
  const rows = await db()
    .select({ row: subscriptions, plan: plans, merchant: organizations.name, timeZone: organizations.timeZone })
    .from(subscriptions)
    .innerJoin(plans, eq(plans.id, subscriptions.planId))
    .innerJoin(organizations, eq(organizations.id, subscriptions.organizationId))
    .where(byToken(subscriptions, token));
  const { row, plan, merchant, timeZone } = found(rows, "link");
  requireOpen(agreementEnds(row));
  const { mode, status, reference, expiresAt } = row;
  const url = awaitsApproval(row) && row.providerUrl ? new URL(row.providerUrl) : null;
  url?.searchParams.set("redirect_uri", redirectUrls().subscription);
  return {
    merchant,
    timeZone,
    mode,
    status,
    reference,
    expiresAt,
    planName: plan.name,
    sentence: subscriptionSentence(plan, row),
    cancelling: row.cancellingAt !== null,
    nextCollectionAt: status === "active" ? row.nextCollectionAt : null,
    approveUrl: url?.href ?? null,
  };
}

/** Returns the token of the subscription that a customer is back from. */
export function returnToSubscription(providerId: string): Promise<string | null> {
  return returnToAgreement({ table: subscriptions, noun: "subscription" }, providerId);
}
