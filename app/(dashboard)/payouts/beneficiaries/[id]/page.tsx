import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { Badge } from "@/components/base/ui/badge";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { CopyText } from "@/components/base/ui/copy";
import { Time } from "@/components/base/ui/time";
import { payoutColumns } from "@/components/movements/payouts/columns";
import { PayoutDialog } from "@/components/movements/payouts/payout-dialog";
import { ChangeDialog } from "@/components/parties/beneficiaries/change-dialog";
import { EmailDialog } from "@/components/parties/beneficiaries/email-dialog";
import { VerificationBadge, VerificationSection } from "@/components/parties/beneficiaries/verification";
import { VerifyDialog } from "@/components/parties/beneficiaries/verify-dialog";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { RelatedList } from "@/components/platform/table/related-list";
import { describeAccount, supportsInstant } from "@/lib/base/banks";
import { listPayouts } from "@/lib/movements/payouts/list";
import { getBeneficiary } from "@/lib/parties/beneficiaries/get";
import { beneficiaryChoice } from "@/lib/parties/beneficiaries/list";
import { can } from "@/lib/platform/access/context";
import { createPayoutAction, removeBeneficiaryAction, reviewPayoutAction } from "../../actions";
import { changeBeneficiaryAction, setBeneficiaryEmailAction, startVerificationAction } from "../actions";

export const metadata: Metadata = { title: "Beneficiary" };

export default async function BeneficiaryPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { beneficiary, verification, activity }] = await loadRecord(getBeneficiary, props);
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
            <EmailDialog save={setBeneficiaryEmailAction} id={id} email={beneficiary.email} />
            <ChangeDialog change={changeBeneficiaryAction} beneficiary={{ id, name, bank, last4 }} />
            <PayoutDialog review={reviewPayoutAction} create={createPayoutAction} to={beneficiaryChoice(beneficiary)} />
          </>
        )
      }
      facts={{
        Account: describeAccount(beneficiary),
        Email: beneficiary.email,
        "Instant payouts": supportsInstant("payout", beneficiary.bank) ? "Supported" : "Not supported by this bank",
        Added: <Time at={beneficiary.createdAt} zone={ctx.timeZone} />,
        "Account changed": accountChangedAt && <Time at={accountChangedAt} zone={ctx.timeZone} />,
        "Beneficiary ID": <CopyText text={id} />,
      }}
    >
      {!removedAt && (
        <VerificationSection
          verification={verification}
          bank={bank}
          zone={ctx.timeZone}
          action={
            editable && (
              <VerifyDialog
                start={startVerificationAction}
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
