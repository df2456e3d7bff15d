import type { ReactNode } from "react";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import { Badge, type Tone } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import type { Context } from "@/lib/access/context";
import type { AccountRow } from "@/lib/accounts/load";
import { CONDITION_LABELS, type Condition, conditionOf } from "@/lib/accounts/rules";
import { describeAccount } from "@/lib/banks";
import { grantHealth } from "@/lib/grants/words";

const CONDITION_TONES: Record<Condition, Tone> = {
  active: "good",
  needs_customer: "bad",
  review: "warn",
  unlinked: "neutral",
};

export function ConditionBadge({ account }: { account: AccountRow }): ReactNode {
  const condition = conditionOf(account);
  return <Badge tone={CONDITION_TONES[condition]}>{CONDITION_LABELS[condition]}</Badge>;
}

export function accountColumns(ctx: Context): Column<AccountRow>[] {
  return [
    {
      header: "Account",
      cell: (account) => <TwoLines under={account.customerName}>{describeAccount(account)}</TwoLines>,
    },
    { header: "Status", cell: (account) => <ConditionBadge account={account} /> },
    { header: "Customer", kind: "fill", wide: true, cell: (account) => account.customerName },
    { header: "Holder", kind: "fill", wide: true, cell: (account) => account.name },
    { header: "Token", wide: true, cell: ({ grant }) => grantHealth(grant).label },
    {
      header: "Token expires",
      wide: true,
      cell: ({ grant }) =>
        grant.state === "active" &&
        grant.expiresAt && (
          <span className="text-soft">
            <Time at={grant.expiresAt} zone={ctx.timeZone} />
          </span>
        ),
    },
  ];
}
