import type { ReactNode } from "react";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { SubscribeDialog } from "@/components/subscriptions/subscribe-dialog";
import { type Context, can } from "@/lib/access/context";
import { type PlanRow, planChoice } from "@/lib/plans/list";
import { createSubscriptionAction, reviewSubscriptionAction, searchPlansAction } from "./actions";

export function NewSubscription({ ctx, plan }: { ctx: Context; plan?: PlanRow }): ReactNode {
  if (!can(ctx, "subscriptions.write")) return null;
  return (
    <SubscribeDialog
      review={reviewSubscriptionAction}
      create={createSubscriptionAction}
      searchCustomers={searchCustomersAction}
      searchPlans={searchPlansAction}
      plan={plan && planChoice(plan)}
    />
  );
}
