import type { ReactNode } from "react";
import { AgreementBadge } from "@/components/agreements/status";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import { Badge } from "@/components/ui/badge";
import type { Subscription } from "@/db/schema/subscriptions";
import type { Context } from "@/lib/access/context";
import { formatInstant } from "@/lib/days";
import { describePrice } from "@/lib/plans/terms";
import type { SubscriptionRow } from "@/lib/subscriptions/list";
import { isInTrial } from "@/lib/subscriptions/rules";

export function SubscriptionBadges({ subscription }: { subscription: Subscription }): ReactNode {
  return (
    <span className="inline-flex gap-1">
      {subscription.cancellingAt ? (
        <Badge tone="warn">Cancelling</Badge>
      ) : (
        <AgreementBadge status={subscription.status} />
      )}
      {isInTrial(subscription) && <Badge tone="neutral">Trial</Badge>}
    </span>
  );
}

export function nextCollectionOf({ timeZone }: Context, { status, nextCollectionAt }: Subscription): string | null {
  return status === "active" && nextCollectionAt
    ? formatInstant(nextCollectionAt, { timeZone, dateStyle: "medium" })
    : null;
}

export function subscriptionColumns(ctx: Context): Column<SubscriptionRow>[] {
  return [
    { header: "Reference", cell: (row) => row.reference },
    { header: "Status", cell: (row) => <SubscriptionBadges subscription={row} /> },
    { header: "Customer", kind: "fill", cell: (row) => <TwoLines under={row.plan.name}>{row.customerName}</TwoLines> },
    { header: "Plan", kind: "fill", wide: true, cell: (row) => row.plan.name },
    { header: "Price", kind: "amount", wide: true, cell: (row) => describePrice(row.plan) },
    { header: "Next collection", wide: true, cell: (row) => nextCollectionOf(ctx, row) },
  ];
}
