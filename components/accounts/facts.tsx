import { Badge } from "@/components/ui/badge";
import { CopyText } from "@/components/ui/copy";
import type { FactList } from "@/components/ui/facts";
import { RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { Context } from "@/lib/access/context";
import type { AccountRow } from "@/lib/accounts/load";
import { grantHealth } from "@/lib/grants/words";

export function accountFacts({ timeZone }: Context, account: AccountRow): FactList {
  const { grant } = account;
  const health = grantHealth(grant);
  const live = grant.state === "active";
  return {
    Customer: <RecordLink id={account.customerId}>{account.customerName}</RecordLink>,
    Holder: account.name || "Not shared",
    Type: account.product,
    Token: (
      <>
        <Badge tone={health.tone}>{health.label}</Badge>
        <span className="mt-1 block text-soft text-xs">{health.text}</span>
      </>
    ),
    "Token expires": live && grant.expiresAt && <Time at={grant.expiresAt} zone={timeZone} />,
    "Token last renewed": live && grant.refreshedAt && <Time at={grant.refreshedAt} zone={timeZone} />,
    Linked: <Time at={account.createdAt} zone={timeZone} />,
    ID: <CopyText text={account.id} />,
  };
}
