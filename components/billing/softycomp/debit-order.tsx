import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { Callout } from "@/components/base/ui/callout";
import { CopyText } from "@/components/base/ui/copy";
import { type FactList, Facts } from "@/components/base/ui/facts";
import { RecordLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { Time } from "@/components/base/ui/time";
import { AgreementBadge } from "@/components/engine/agreements/status";
import { shopFacts } from "@/components/platform/shop/facts";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { FREQUENCY_IDS } from "@/lib/base/types/softycomp";
import type { DebitOrderDetail, DebitOrderRow } from "@/lib/billing/softycomp/orders/get";
import { ASSUMED_CALL, debitFrequency, NOT_FETCHED } from "@/lib/billing/softycomp/words";
import type { Context } from "@/lib/platform/access/context";

export function DebitOrderBadge({ order }: { order: Pick<DebitOrderRow, "status" | "statusTypeId"> }): ReactNode {
  if (order.status === "other") return <Badge tone="neutral">Unknown</Badge>;
  return order.status === "unlisted" ? <Badge tone="warn">Not listed</Badge> : <AgreementBadge status={order.status} />;
}

export function DebitOrderNotices({ order, cancelling, attention }: DebitOrderDetail): ReactNode {
  return (
    <>
      {order.status === "failed" && attention.length === 0 && (
        <Callout tone="bad" title="Softy Comp refused the debit order">
          {order.refusal}
        </Callout>
      )}
      {cancelling && (
        <Callout tone="warn">Softy Comp has been asked to cancel it. Until it confirms, it may still collect.</Callout>
      )}
      {order.status === "other" && (
        <Callout tone="warn">
          Softy Comp's public guide does not say what this status means. Ask Softy Comp whether it is collecting.
        </Callout>
      )}
      {order.status === "unlisted" && (
        <Callout tone="warn">Softy Comp no longer shows this collection. Ask it whether it is collecting.</Callout>
      )}
      {order.status === "pending" && (
        <Callout tone="info">It becomes active once the customer has signed. {ASSUMED_CALL}</Callout>
      )}
      {order.providerId && <Callout tone="neutral">{NOT_FETCHED}</Callout>}
    </>
  );
}

export function DebitOrderTerms({ order, product }: DebitOrderDetail): ReactNode {
  const { terms, status, statusTypeId } = order;
  const named = Object.values<number | null>(FREQUENCY_IDS).includes(terms.frequencyTypeId);
  return (
    <Section title={order.providerId ? "At Softy Comp" : "Terms"}>
      <Facts
        facts={{
          "Status type":
            status === "active" || status === "cancelled"
              ? statusTypeId && `${statusTypeId} (assumed: ${status})`
              : statusTypeId,
          "Frequency type": named
            ? `${terms.frequencyTypeId} (assumed: ${debitFrequency(terms).toLowerCase()})`
            : terms.frequencyTypeId,
          "Method type": terms.methodTypeId,
          "Account type": terms.accountTypeId,
          Product: product ?? terms.productId,
          "Collection dates": terms.days.map(formatLongDay).join(", "),
          "Debit day": terms.debitDay,
          "Debit month": terms.debitMonth,
          "Stops after": terms.total ? formatMoney(terms.total) : null,
          "Signed mandate": order.fileName,
        }}
      />
    </Section>
  );
}

export function debitOrderFacts(ctx: Context, order: DebitOrderRow): FactList {
  return {
    Customer: <RecordLink id={order.customerId}>{order.customerName}</RecordLink>,
    Kind: "Softy Comp debit order",
    Account: order.last4 && `${order.terms.accountName ?? "Account"} ••••\u00a0${order.last4}`,
    "Branch code": order.terms.branchCode,
    [order.origin === "import" ? "Imported" : "Created"]: <Time at={order.createdAt} zone={ctx.timeZone} />,
    "Collection ID": order.providerId && <CopyText text={order.providerId} />,
    "Paydesk's reference": order.marker && <CopyText text={order.marker} />,
    "Debit order ID": <CopyText text={order.id} />,
    ...shopFacts(order),
  };
}
