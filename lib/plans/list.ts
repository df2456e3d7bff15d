import { and, eq, getTableColumns } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Plan, plans } from "@/db/schema/plans";
import { subscriptions } from "@/db/schema/subscriptions";
import { authorize, type Context } from "@/lib/access/context";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { CHOICES_LIMIT, type Choice, type Choices, toChoices } from "@/lib/lists/choices";
import { contains, equals } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { describePrice } from "./terms";
import { PLAN_STATUSES } from "./types";

const schema = listFilters.extend({ status: optional(z.enum(PLAN_STATUSES, "That is not a status.")) });

export type PlanRow = Plan & { subscribers: number };

export function selectPlans() {
  const subscribers = db().$count(
    subscriptions,
    and(eq(subscriptions.planId, plans.id), eq(subscriptions.status, "active")),
  );
  return db()
    .select({ ...getTableColumns(plans), subscribers })
    .from(plans);
}

export async function listPlans(ctx: Context, input: unknown): Promise<Page<PlanRow>> {
  authorize(ctx, "subscriptions.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: plans,
    query: selectPlans(),
    filters,
    where: and(equals(plans.status, filters.status), contains([plans.name, plans.reference, plans.id], filters.q)),
  });
}

export type PlanChoice = Choice & Pick<Plan, "frequency" | "trial">;

export function planChoice(plan: Plan): PlanChoice {
  return { id: plan.id, frequency: plan.frequency, trial: plan.trial, label: `${plan.name} (${describePrice(plan)})` };
}

/** The plans that a customer can be subscribed to. */
export async function searchPlans(ctx: Context, q: string): Promise<Choices<PlanChoice>> {
  return toChoices(await listPlans(ctx, { q, status: "active", limit: CHOICES_LIMIT }), planChoice);
}
