import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { AllocateButton, Allocation } from "@/app/(dashboard)/allocations/allocation";
import { CopyText } from "@/components/base/ui/copy";
import { RecordLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { formatMoney } from "@/lib/base/money/format";
import { getPlacing } from "@/lib/books/allocations/get";
import { getDeposit } from "@/lib/books/deposits/get";

export const metadata: Metadata = { title: "Direct deposit" };

export default async function DepositPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { deposit, activity }] = await loadRecord(getDeposit, props);
  const allocation = { ctx, source: deposit, placing: await getPlacing(ctx, deposit.id) };
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/reconciliation/deposits", label: "Direct deposits" }}
      title={formatMoney(deposit.amount)}
      text="Stitch does not say who paid a direct deposit. Its reference is the only clue."
      activity={activity}
      actions={<AllocateButton {...allocation} />}
      facts={{
        Reference: deposit.reference,
        Method: deposit.method?.toUpperCase(),
        Received: <Time at={deposit.createdAt} zone={ctx.timeZone} />,
        Settlement: deposit.settlementId ? (
          <RecordLink id={deposit.settlementId}>Open the settlement</RecordLink>
        ) : (
          "In none yet"
        ),
        "Deposit ID": <CopyText text={deposit.id} />,
        "Stitch ID": <CopyText text={deposit.providerId} />,
      }}
    >
      <Allocation {...allocation} />
    </DetailPage>
  );
}
