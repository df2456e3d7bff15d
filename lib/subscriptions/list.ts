import { and, eq, getTableColumns } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type Plan, plans } from "@/db/schema/plans";
import { type Subscription, subscriptions } from "@/db/schema/subscriptions";
import { authorize, type Context } from "@/lib/access/context";
import { AGREEMENT_STATUSES } from "@/lib/agreements/types";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { idFilter, listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

const schema = listFilters.extend({
  status: optional(z.enum(AGREEMENT_STATUSES, "That is not a status.")),
  customer: idFilter,
  plan: idFilter,
});

export type SubscriptionRow = Subscription & { customerName: string; plan: Plan };

export function selectSubscriptions() {
  return db()
    .select({ ...getTableColumns(subscriptions), customerName: customers.name, plan: plans })
    .from(subscriptions)
    .innerJoin(customers, eq(customers.id, subscriptions.customerId))
    .innerJoin(plans, eq(plans.id, subscriptions.planId));
}

export async function listSubscriptions(ctx: Context, input: unknown): Promise<Page<SubscriptionRow>> {
  authorize(ctx, "subscriptions.read");
  const filters = parseInput(schema, input);
  const searched = [subscriptions.reference, subscriptions.id, plans.name, customers.name, customers.email];
  return paginate(ctx, {
    table: subscriptions,
    query: selectSubscriptions(),
    filters,
    where: and(
      equals(subscriptions.status, filters.status),
      equals(subscriptions.customerId, filters.customer),
      equals(subscriptions.planId, filters.plan),
      contains(searched, filters.q),
    ),
  });
}
