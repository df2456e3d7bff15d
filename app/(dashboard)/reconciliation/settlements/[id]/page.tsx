import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { AttentionNotices } from "@/app/(dashboard)/attention-notices";
import { bookDifferenceAction, undoDifferenceAction } from "@/app/(dashboard)/reconciliation/actions";
import { ActionButton } from "@/components/base/ui/action-button";
import { Callout } from "@/components/base/ui/callout";
import { CopyText } from "@/components/base/ui/copy";
import { RecordLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { Time } from "@/components/base/ui/time";
import { BookDifferenceDialog } from "@/components/books/matches/match-dialog";
import { MatchParts } from "@/components/books/matches/parts";
import { depositColumns } from "@/components/books/reconciliation/columns";
import { destinationOf } from "@/components/books/settlements/columns";
import { StatusBadge } from "@/components/engine/status/status";
import { paymentColumns } from "@/components/movements/payments/columns";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { RelatedList } from "@/components/platform/table/related-list";
import { formatMoney } from "@/lib/base/money/format";
import { explainSettlement } from "@/lib/base/types/settlements";
import { listDeposits } from "@/lib/books/deposits/list";
import { getSettlement } from "@/lib/books/settlements/get";
import { explainDifference, isBookable } from "@/lib/books/settlements/words";
import { listPayments } from "@/lib/movements/payments/list";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Settlement" };

export default async function SettlementPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { settlement, booking, connectionName, held, refunded, lineId, activity, attention }] = await loadRecord(
    getSettlement,
    props,
  );
  const { id, amount, status, readAt, difference, booked } = settlement;
  const gap = difference !== null && difference !== booked && explainDifference(difference - booked);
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
      actions={
        can(ctx, "reconciliation.write") &&
        (booking ? (
          <ActionButton action={undoDifferenceAction} id={id} label="Undo booking" />
        ) : (
          isBookable(settlement) && (
            <BookDifferenceDialog id={id} amount={settlement.difference} submit={bookDifferenceAction} />
          )
        ))
      }
      notices={
        attention.length > 0 ? (
          <AttentionNotices ctx={ctx} items={attention} />
        ) : (
          gap && (
            <Callout tone="warn" title={gap.title}>
              {booking
                ? "What it holds has changed since its difference was booked. Undo that, and book it again."
                : gap.advice}
            </Callout>
          )
        )
      }
      facts={{
        Reference: settlement.reference,
        "Paid to": destinationOf(settlement),
        Payments: readAt && `${held.count}, for ${formatMoney(held.total)}`,
        "Refunds taken off": refunded > 0 ? formatMoney(refunded) : null,
        Difference: difference === 0 ? "None" : difference && formatMoney(difference),
        "Bank statement": lineId ? <RecordLink id={lineId}>Open its line</RecordLink> : "No line matched",
        Date: <Time at={settlement.createdAt} zone={ctx.timeZone} />,
        Connection: connectionName,
        "Settlement ID": <CopyText text={id} />,
        "Stitch ID": <CopyText text={settlement.providerId} />,
      }}
    >
      {booking && (
        <Section title="Its difference">
          <MatchParts match={booking} />
        </Section>
      )}
      <RelatedList
        title="Payments"
        all={`/transactions?settlement=${id}`}
        page={await listPayments(ctx, { settlement: id })}
        columns={paymentColumns(ctx)}
        without={["Funds"]}
        empty={readAt ? "Paydesk holds none of its payments." : "Paydesk is asking Stitch which they are."}
      />
      <RelatedList
        title="Direct deposits"
        all={`/reconciliation/deposits?settlement=${id}`}
        page={deposits}
        columns={depositColumns(ctx)}
        without={["Settlement"]}
      />
    </DetailPage>
  );
}
