import type { ReactNode } from "react";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Context } from "@/lib/access/context";
import type { PlanRow } from "@/lib/plans/list";
import { describePrice, describeTrial } from "@/lib/plans/terms";
import type { PlanStatus } from "@/lib/plans/types";

export const PLAN_LABELS: Record<PlanStatus, string> = { active: "Active", queued: "Queued", failed: "Failed" };
const PLAN_TONES: Record<PlanStatus, Tone> = { queued: "neutral", active: "good", failed: "bad" };

export function PlanBadge({ status }: { status: PlanStatus }): ReactNode {
  return <Badge tone={PLAN_TONES[status]}>{PLAN_LABELS[status]}</Badge>;
}

export function planColumns(ctx: Context): Column<PlanRow>[] {
  return [
    { header: "Name", kind: "fill", cell: (plan) => <TwoLines under={describePrice(plan)}>{plan.name}</TwoLines> },
    { header: "Price", kind: "amount", wide: true, cell: describePrice },
    { header: "Status", cell: (plan) => <PlanBadge status={plan.status} /> },
    { header: "Trial", wide: true, cell: (plan) => plan.trial && describeTrial(plan.trial) },
    { header: "Subscribers", kind: "amount", wide: true, cell: (plan) => String(plan.subscribers) },
    dateColumn("Created", ctx),
  ];
}
