import { db } from "@/db/client";
import { type Payout, payouts } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";

export async function getPayout(ctx: Context, id: string): Promise<Surroundings & { payout: Payout }> {
  return { payout: await readPayout(ctx, id), ...(await surroundingsOf(ctx, id)) };
}

/** The row alone, without its timeline. */
export async function readPayout(ctx: Context, id: string): Promise<Payout> {
  authorize(ctx, "payouts.read");
  return findOwned(db(), payouts, ctx, id, "payout");
}
