import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import type { Context } from "@/lib/access/context";
import { checkAgreement } from "@/lib/agreements/check";
import { loadAgreement } from "@/lib/agreements/kind";
import { pollAgreement } from "@/lib/agreements/poll";
import { DAY, fromNow, MINUTE, now, SECOND } from "@/lib/clock";
import { SUBSCRIPTION_KIND } from "./kind";

/** How long after a cancellation a last bill, or a payment that was already under way, is looked for. */
const AFTERMATH = 35 * DAY;

/** A time by which a subscription must be looked at again, whatever its status alone would say. */
function lookBy(row: Subscription): Date | null {
  const age = now().getTime() - row.statusAt.getTime();
  if (row.status === "cancelled" && row.activeAt)
    return age < AFTERMATH ? fromNow(Math.min(DAY, Math.max(MINUTE, age))) : null;
  const event = row.status === "pending" ? row.expiresAt : row.status === "active" ? row.nextCollectionAt : null;
  return event && event > now() ? new Date(event.getTime() + 3 * SECOND) : null;
}

async function bringPollForward(id: string): Promise<void> {
  const time = lookBy(await loadAgreement(db(), SUBSCRIPTION_KIND, id));
  if (!time) return;
  await db()
    .update(subscriptions)
    .set({ nextPollAt: sql`least(${subscriptions.nextPollAt}, ${time.toISOString()}::timestamptz)` })
    .where(eq(subscriptions.id, id));
}

/** Reads a subscription's status and payments from the provider. */
export async function pollSubscription(id: string): Promise<void> {
  await pollAgreement(SUBSCRIPTION_KIND, id);
  await bringPollForward(id);
}
export async function checkSubscription(ctx: Context, id: string): Promise<void> {
  await checkAgreement(ctx, SUBSCRIPTION_KIND, id);
  await bringPollForward(id);
}
