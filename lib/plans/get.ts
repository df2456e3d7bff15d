import { plans } from "@/db/schema/plans";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { type PlanRow, selectPlans } from "./list";

export async function readPlan(ctx: Context, id: string): Promise<PlanRow> {
  authorize(ctx, "subscriptions.read");
  return found(await selectPlans().where(ownedRow(plans, ctx, id)), "plan");
}

export async function getPlan(ctx: Context, id: string): Promise<Surroundings & { plan: PlanRow }> {
  const plan = await readPlan(ctx, id);
  return { plan, ...(await surroundingsOf(ctx, id)) };
}
