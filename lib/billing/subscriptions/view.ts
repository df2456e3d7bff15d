import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { plans } from "@/db/schema/plans";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { found } from "@/lib/base/errors";
import type { Brand } from "@/lib/base/types/letterhead";
import { subscriptionSentence } from "@/lib/billing/plans/terms";
import { returnToAgreement } from "@/lib/engine/agreements/poll";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { redirectUrls } from "@/lib/parties/stitch/addresses";
import { agreementEnds, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { byToken } from "@/lib/platform/customer-links/token";
import { type WayBack, wayBack } from "@/lib/platform/shop/back";
import { nextCollection } from "./dates";
import { awaitsApproval } from "./rules";

// The customer's side of a subscription. Knowing its token is the only permission there is.

export interface SubscriptionView extends Pick<Subscription, "mode" | "status" | "reference" | "expiresAt"> {
  merchant: string;
  brand: Brand;
  back: WayBack | null;
  timeZone: string;
  planName: string;
  sentence: string;
  cancelling: boolean;
  /** Stitch does not show its status, so an approval goes unseen until the first payment. */
  unconfirmed: boolean;
  nextCollectionAt: Date | null;
  /** Where to approve it, for as long as that is possible. */
  approveUrl: string | null;
}

export async function viewSubscription(token: string): Promise<SubscriptionView> {
  const rows = await db()
    .select({ row: subscriptions, plan: plans, organization: organizations })
    .from(subscriptions)
    .innerJoin(plans, eq(plans.id, subscriptions.planId))
    .innerJoin(organizations, eq(organizations.id, subscriptions.organizationId))
    .where(byToken(subscriptions, token));
  const { row, plan, organization } = found(rows, "link");
  const { name: merchant, timeZone } = organization;
  requireOpen(agreementEnds(row));
  const { mode, status, reference, expiresAt } = row;
  const url = awaitsApproval(row) && row.providerUrl ? new URL(row.providerUrl) : null;
  url?.searchParams.set("redirect_uri", redirectUrls().subscription);
  return {
    merchant,
    brand: brandOf(organization),
    back: wayBack(row, status === "active" ? row.statusAt : null),
    timeZone,
    mode,
    status,
    reference,
    expiresAt,
    planName: plan.name,
    sentence: subscriptionSentence(plan, row),
    cancelling: row.cancellingAt !== null,
    unconfirmed: row.uncheckedSince !== null,
    nextCollectionAt: nextCollection({ ...row, plan }),
    approveUrl: url?.href ?? null,
  };
}

/** Returns the token of the subscription that a customer is back from. */
export function returnToSubscription(providerId: string): Promise<string | null> {
  return returnToAgreement({ table: subscriptions }, providerId);
}
