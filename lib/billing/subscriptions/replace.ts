import { and, eq, inArray } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Plan, plans } from "@/db/schema/plans";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { DAY, fromNow } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { newId, randomText } from "@/lib/base/ids";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import { newAgreement, queueAgreement } from "@/lib/engine/agreements/queue";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { ownStitchConnection } from "@/lib/parties/stitch/connection";
import { whyNot } from "@/lib/parties/stitch/offers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { findRow, insertRow, loadRow } from "@/lib/platform/rows";
import { SUBSCRIPTION_SCOPE } from "@/lib/providers/stitch/subscriptions";
import { isCollectionDay, nextCollection } from "./dates";
import { SUBSCRIPTION_KIND } from "./kind";
import { isInTrial, LIVE_STATUSES } from "./rules";

// Stitch cannot change a subscription's card, and bills each subscription by itself. So a second one is allowed only
// where it can be approved, and the first cancelled, with no collection day in between.

const LINK_LASTS = DAY;
/** For Stitch to confirm the approval, and then the cancellation. */
const MARGIN = DAY;

export async function whyNotRenewable(tx: Executor, row: Subscription, plan: Plan): Promise<string | null> {
  const next = nextCollection({ ...row, plan });
  if (!next || row.cancellingAt) return "Only a subscription that Stitch shows as active can be replaced.";
  if (plan.model !== "fixed") return "Usage cannot be moved to another subscription.";
  if (plan.trial || isInTrial(row)) return "A new subscription would lose the trial, or start it again.";
  if (isCollectionDay({ ...row, plan }) || next < fromNow(LINK_LASTS + MARGIN)) return "A collection is too close.";
  return whyNot(await ownStitchConnection(tx, row, row.connectionId), "subscription_cancel");
}

/** Asks for a subscription to the same plan, whose approval cancels this one. A repeat gets the same one. */
export async function replaceSubscription(ctx: Context, id: string, returnUrl: string | null): Promise<Subscription> {
  authorize(ctx, "subscriptions.write");
  return db().transaction(async (tx) => {
    const old = await findOwned(tx, subscriptions, ctx, id, "subscription", "no key update");
    const { customerId, planId, collectionDay, metadata } = old;
    const reason = await whyNotRenewable(tx, old, await loadRow(tx, plans, planId, "plan"));
    if (reason) throw new AppError("conflict", reason);
    const successor = and(eq(subscriptions.customerId, customerId), eq(subscriptions.replacesId, id));
    const begun = await findRow(tx, subscriptions, and(successor, inArray(subscriptions.status, LIVE_STATUSES)));
    if (begun) return begun;

    const connection = await chooseConnection(tx, ctx, old.connectionId, SUBSCRIPTION_SCOPE);
    const row = await insertRow(tx, subscriptions, {
      ...newAgreement(newId("subscription"), connection),
      ...{ customerId, planId, collectionDay, metadata, returnUrl },
      replacesId: id,
      reference: `${old.reference.slice(0, old.replacesId ? -5 : REFERENCE_LENGTH - 5)}-${randomText(4).toUpperCase()}`,
      expiresAt: fromNow(LINK_LASTS),
    });
    await queueAgreement(tx, ctx, SUBSCRIPTION_KIND, row);
    await recordOnAgreement(tx, old, ctx.actor, {
      type: "replacement_requested",
      summary: "Asked to replace the subscription's card or account",
      detail: `It is cancelled once ${row.id} is approved.`,
    });
    return row;
  });
}
