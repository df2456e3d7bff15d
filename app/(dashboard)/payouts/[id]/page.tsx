import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { CLEARING_LABELS } from "@/components/movements/clearing";
import { MovementPage } from "@/components/movements/movement-page";
import { PausedQueue } from "@/components/payouts/paused-queue";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { RecordLink } from "@/components/ui/link";
import { can } from "@/lib/access/context";
import { describeAccount } from "@/lib/banks";
import { getFloats } from "@/lib/float/get";
import { formatMoney } from "@/lib/money/format";
import { getPayout } from "@/lib/payouts/get";
import { checkStatusAction, dismissAttentionAction } from "../../actions";
import { cancelPayoutAction } from "../actions";

export const metadata: Metadata = { title: "Payout" };

export default async function PayoutPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { payout, ...surroundings } = await load(getPayout(ctx, (await params).id));
  const cancellable = (payout.status === "paused" || payout.status === "queued") && !surroundings.cancelling;
  return (
    <MovementPage
      ctx={ctx}
      back={{ href: "/payouts", label: "Payouts" }}
      row={payout}
      approval={<ApprovalNotice ctx={ctx} subjectId={payout.id} />}
      surroundings={surroundings}
      check={checkStatusAction}
      dismiss={dismissAttentionAction}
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
        Clearing: payout.clearing && CLEARING_LABELS[payout.clearing],
      }}
    >
      {payout.status === "paused" && <PausedQueue floats={await getFloats(ctx)} current={payout} />}
    </MovementPage>
  );
}
