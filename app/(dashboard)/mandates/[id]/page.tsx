import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { AttentionNotices } from "@/app/(dashboard)/attention-notices";
import { Outreach } from "@/app/(dashboard)/settings/messages/outreach";
import { MandateBadges } from "@/components/billing/mandates/columns";
import { mandateFacts } from "@/components/billing/mandates/facts";
import { MandateNotices } from "@/components/billing/mandates/notices";
import { TermsChangeNotice } from "@/components/billing/mandates/terms-change";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { LinkCard } from "@/components/platform/detail/link-card";
import { getMandate } from "@/lib/billing/mandates/get";
import { authorizeUrlOf } from "@/lib/billing/mandates/link";
import { describeTerms } from "@/lib/billing/mandates/sentence";
import { can } from "@/lib/platform/access/context";
import { mandateLinkClosesAt } from "@/lib/platform/customer-links/lifetime";
import { acceptTermsAction } from "../actions";
import { MandateCollections } from "../collections";
import { MandateActions } from "./mandate-actions";

export const metadata: Metadata = { title: "Mandate" };

export default async function MandatePage(props: IdProps): Promise<ReactNode> {
  const [ctx, detail] = await loadRecord(getMandate, props);
  const { mandate, change } = detail;
  // A change of terms has a notice of its own.
  const attention = detail.attention.filter(({ kind }) => !change || kind !== "terms");
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/mandates", label: "Mandates" }}
      title={mandate.reference}
      badges={<MandateBadges mandate={mandate} />}
      text={describeTerms(mandate.terms)}
      activity={detail.activity}
      actions={<MandateActions ctx={ctx} detail={detail} />}
      notices={
        <>
          {change && (
            <TermsChangeNotice
              {...change}
              id={mandate.id}
              accept={can(ctx, "mandates.write") ? acceptTermsAction : undefined}
            />
          )}
          <MandateNotices mandate={mandate} attention={attention} />
          <AttentionNotices ctx={ctx} items={attention} />
        </>
      }
      facts={mandateFacts(ctx, mandate)}
    >
      {authorizeUrlOf(mandate) && (
        <LinkCard
          title="Link"
          label="Link to authorize"
          url={detail.url}
          expiresAt={mandateLinkClosesAt(mandate)}
          zone={ctx.timeZone}
        />
      )}
      <Outreach ctx={ctx} subject={mandate} kinds={["mandate"]} />
      {mandate.activeAt && <MandateCollections ctx={ctx} mandate={mandate} />}
    </DetailPage>
  );
}
