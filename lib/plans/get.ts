import { plans } from "@/db/schema/plans";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { type PlanRow, selectPlans } from "./list";

export async function getPlan(ctx: Context, id: string): Promise<Surroundings & { plan: PlanRow }> {
  authorize(ctx, "subscriptions.read");
  const plan = found(await selectPlans().where(ownedRow(plans, ctx, id)), "plan");
  return { plan, ...(await surroundingsOf(ctx, id)) };
}
