import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { StatusBadge } from "@/components/movements/status";
import { paymentColumns } from "@/components/payments/columns";
import { depositColumns } from "@/components/reconciliation/columns";
import { destinationOf } from "@/components/settlements/columns";
import { RelatedList } from "@/components/table/related-list";
import { Callout } from "@/components/ui/callout";
import { CopyText } from "@/components/ui/copy";
import { RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { listDeposits } from "@/lib/deposits/list";
import { formatMoney } from "@/lib/money/format";
import { listPayments } from "@/lib/payments/list";
import { getSettlement } from "@/lib/settlements/get";
import { explainDifference, explainSettlement } from "@/lib/settlements/words";

export const metadata: Metadata = { title: "Settlement" };

export default async function SettlementPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { settlement, connectionName, held, lineId, activity, attention } = await load(
    getSettlement(ctx, (await params).id),
  );
  const { id, amount, status, readAt, difference } = settlement;
  const gap = difference ? explainDifference(difference) : null;
  const deposits = await listDeposits(ctx, { settlement: id });
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/reconciliation", label: "Settlements" }}
      title={formatMoney(amount)}
      badges={<StatusBadge status={status} />}
      text={
        attention.length === 0 &&
        (lineId ? "The bank has confirmed it, and it is on your statement." : explainSettlement(settlement))
      }
      activity={activity}
      notices={
        attention.length > 0 ? (
          <AttentionNotices ctx={ctx} items={attention} dismiss={dismissAttentionAction} />
        ) : (
          gap && (
            <Callout tone="warn" title={gap.title}>
              {gap.advice}
            </Callout>
          )
        )
      }
      facts={{
        Reference: settlement.reference,
        "Paid to": destinationOf(settlement),
        Payments: readAt && `${held.count}, for ${formatMoney(held.total)}`,
        Difference: difference === 0 ? "None" : difference && formatMoney(difference),
        "Bank statement": lineId ? <RecordLink id={lineId}>Open its line</RecordLink> : "No line matched",
        Date: <Time at={settlement.createdAt} zone={ctx.timeZone} />,
        Connection: connectionName,
        "Settlement ID": <CopyText text={id} />,
        "Stitch ID": <CopyText text={settlement.providerId} />,
      }}
    >
      <RelatedList
        title="Payments"
        all={`/transactions?settlement=${id}`}
        page={await listPayments(ctx, { settlement: id })}
        columns={paymentColumns(ctx)}
        without={["Funds"]}
        empty={readAt ? "Paydesk holds none of its payments." : "Paydesk is asking Stitch which they are."}
      />
      {deposits.rows.length > 0 && (
        <RelatedList
          title="Direct deposits"
          all={`/reconciliation/deposits?settlement=${id}`}
          page={deposits}
          columns={depositColumns(ctx)}
          without={["Settlement"]}
        />
      )}
    </DetailPage>
  );
}
