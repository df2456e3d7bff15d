import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { DetailPage } from "@/components/detail/detail-page";
import { CopyText } from "@/components/ui/copy";
import { RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { getDeposit } from "@/lib/deposits/get";
import { formatMoney } from "@/lib/money/format";

export const metadata: Metadata = { title: "Direct deposit" };

export default async function DepositPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { deposit, activity } = await load(getDeposit(ctx, (await params).id));
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/reconciliation/deposits", label: "Direct deposits" }}
      title={formatMoney(deposit.amount)}
      text="Stitch does not say who paid a direct deposit. Its reference is the only clue."
      activity={activity}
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
    />
  );
}
