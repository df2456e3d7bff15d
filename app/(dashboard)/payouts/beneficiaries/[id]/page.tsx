import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { ChangeDialog } from "@/components/beneficiaries/change-dialog";
import { VerificationBadge, VerificationSection } from "@/components/beneficiaries/verification";
import { VerifyDialog } from "@/components/beneficiaries/verify-dialog";
import { DetailPage } from "@/components/detail/detail-page";
import { payoutColumns } from "@/components/payouts/columns";
import { PayoutDialog } from "@/components/payouts/payout-dialog";
import { RelatedList } from "@/components/table/related-list";
import { Badge } from "@/components/ui/badge";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { describeAccount, supportsInstant } from "@/lib/banks";
import { getBeneficiary } from "@/lib/beneficiaries/get";
import { beneficiaryChoice } from "@/lib/beneficiaries/list";
import { listPayouts } from "@/lib/payouts/list";
import {
  createPayoutAction,
  removeBeneficiaryAction,
  reviewPayoutAction,
  searchBeneficiariesAction,
} from "../../actions";
import { changeBeneficiaryAction, startVerificationAction } from "../actions";

export const metadata: Metadata = { title: "Beneficiary" };

export default async function BeneficiaryPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { beneficiary, verification, activity } = await load(getBeneficiary(ctx, (await params).id));
  const { id, name, bank, last4, accountChangedAt, removedAt } = beneficiary;
  const editable = !removedAt && can(ctx, "payouts.write");
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/payouts/beneficiaries", label: "Beneficiaries" }}
      title={name}
      badges={
        removedAt ? <Badge tone="neutral">Removed</Badge> : <VerificationBadge status={verification?.status ?? null} />
      }
      activity={activity}
      actions={
        editable && (
          <>
            <ConfirmButton
              action={removeBeneficiaryAction}
              id={id}
              label="Remove beneficiary"
              keep="Keep"
              title={`Remove ${name}?`}
            >
              It leaves the list of saved beneficiaries. Payouts that were already made, or are under way, stay as they
              are.
            </ConfirmButton>
            <ChangeDialog change={changeBeneficiaryAction} beneficiary={{ id, name, bank, last4 }} />
            <PayoutDialog
              searchConnections={searchConnectionsAction}
              review={reviewPayoutAction}
              create={createPayoutAction}
              search={searchBeneficiariesAction}
              to={beneficiaryChoice(beneficiary)}
            />
          </>
        )
      }
      facts={{
        Account: describeAccount(beneficiary),
        "Instant payouts": supportsInstant("payout", beneficiary.bank) ? "Supported" : "Not supported by this bank",
        Added: <Time at={beneficiary.createdAt} zone={ctx.timeZone} />,
        "Account changed": accountChangedAt && <Time at={accountChangedAt} zone={ctx.timeZone} />,
        "Beneficiary ID": <CopyText text={id} />,
      }}
    >
      {!removedAt && (
        <VerificationSection
          verification={verification}
          zone={ctx.timeZone}
          action={
            editable && (
              <VerifyDialog
                start={startVerificationAction}
                searchConnections={searchConnectionsAction}
                beneficiaryId={id}
                account={describeAccount(beneficiary)}
                again={verification !== null}
              />
            )
          }
        />
      )}
      <RelatedList
        title="Payouts"
        all={`/payouts?beneficiary=${id}`}
        page={await listPayouts(ctx, { beneficiary: id, limit: 8 })}
        columns={payoutColumns(ctx)}
        without={accountChangedAt ? ["Beneficiary"] : ["Beneficiary", "Account"]}
        empty="None yet."
      />
    </DetailPage>
  );
}
