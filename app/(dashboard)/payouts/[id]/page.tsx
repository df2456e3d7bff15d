import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { MovementPage } from "@/app/(dashboard)/movement-page";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { RecordLink } from "@/components/base/ui/link";
import { CLEARING_LABELS } from "@/components/engine/status/clearing";
import { PausedQueue } from "@/components/movements/payouts/paused-queue";
import { describeAccount } from "@/lib/base/banks";
import { formatMoney } from "@/lib/base/money/format";
import { getFloats } from "@/lib/engine/float/get";
import { getPayout } from "@/lib/movements/payouts/get";
import { can } from "@/lib/platform/access/context";
import { cancelPayoutAction } from "../actions";

export const metadata: Metadata = { title: "Payout" };

export default async function PayoutPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { payout, ...surroundings }] = await loadRecord(getPayout, props);
  const cancellable = (payout.status === "paused" || payout.status === "queued") && !surroundings.cancelling;
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/payouts", label: "Payouts" }}
      row={payout}
      approval={<ApprovalNotice ctx={ctx} subjectId={payout.id} />}
      surroundings={surroundings}
      actions={
        cancellable &&
        can(ctx, "payouts.write") && (
          <ConfirmButton
            action={cancelPayoutAction}
            id={payout.id}
            label="Cancel payout"
            keep="Keep payout"
            title="Cancel this payout?"
          >
            {payout.name} will not be paid this {formatMoney(payout.amount)}. Anything that waits behind it goes ahead,
            as far as the float allows.
          </ConfirmButton>
        )
      }
      facts={{
        Beneficiary: payout.beneficiaryId ? (
          <RecordLink id={payout.beneficiaryId}>{payout.name}</RecordLink>
        ) : (
          payout.name
        ),
        Account: payout.accountId ? (
          <RecordLink id={payout.accountId}>{describeAccount(payout)}</RecordLink>
        ) : (
          describeAccount(payout)
        ),
        "Gives back": payout.creditOf && <RecordLink id={payout.creditOf}>A customer's credit</RecordLink>,
        Clearing: payout.clearing && CLEARING_LABELS[payout.clearing],
      }}
    >
      {payout.status === "paused" && <PausedQueue floats={await getFloats(ctx)} current={payout} />}
    </MovementPage>
  );
}
