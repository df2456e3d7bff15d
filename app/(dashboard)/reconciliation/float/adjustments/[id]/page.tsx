import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { takeBackAdjustmentAction } from "@/app/(dashboard)/reconciliation/float/actions";
import { Badge } from "@/components/base/ui/badge";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { TextLink } from "@/components/base/ui/link";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { dayWithYear, formatDay, nameMonth } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { getAdjustment } from "@/lib/books/float/get";
import { adjustmentResource } from "@/lib/books/float/resource";
import { nameAdjustment } from "@/lib/books/float/rules";
import { postingsAddress } from "@/lib/books/postings/rules";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Adjustment" };

export default async function AdjustmentPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { adjustment, connectionName, closed, activity }] = await loadRecord(getAdjustment, props);
  const { id, amount, account, day, note, takenBackAt } = adjustment;
  const final = closed && !takenBackAt ? ` ${nameMonth(day)} is closed, so it cannot be taken back.` : "";
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: adjustmentResource.path, label: adjustmentResource.title }}
      title={formatMoney(amount)}
      badges={takenBackAt ? <Badge tone="neutral">Taken back</Badge> : <Badge tone="good">Booked</Badge>}
      text={`${nameAdjustment(adjustment)}.${final}`}
      activity={activity}
      actions={
        !takenBackAt &&
        !closed &&
        can(ctx, "reconciliation.write") && (
          <ConfirmButton
            action={takeBackAdjustmentAction}
            id={id}
            label="Take back"
            keep="Keep it"
            title="Take this booking back?"
          >
            Its posting is reversed on {formatDay(day)}, and what it explained is unexplained again. No money moves.
          </ConfirmButton>
        )
      }
      facts={{
        Account: ACCOUNT_NAMES[account],
        Connection: connectionName,
        Day: dayWithYear(day),
        Note: note,
        Ledger: <TextLink href={postingsAddress({ source: id })}>Open its postings</TextLink>,
      }}
    />
  );
}
