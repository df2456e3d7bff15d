import type { ReactNode } from "react";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { PlanDialog } from "@/components/subscriptions/plan-dialog";
import { type Context, can } from "@/lib/access/context";
import { createPlanAction } from "./actions";

export function NewPlan({ ctx }: { ctx: Context }): ReactNode {
  if (!can(ctx, "subscriptions.write")) return null;
  return <PlanDialog create={createPlanAction} searchConnections={searchConnectionsAction} />;
}
