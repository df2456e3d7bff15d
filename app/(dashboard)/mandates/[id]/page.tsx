import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { LinkCard } from "@/components/detail/link-card";
import { MandateBadges } from "@/components/mandates/columns";
import { mandateFacts } from "@/components/mandates/facts";
import { MandateNotices } from "@/components/mandates/notices";
import { mandateLinkClosesAt } from "@/lib/links/lifetime";
import { getMandate } from "@/lib/mandates/get";
import { authorizeUrlOf } from "@/lib/mandates/link";
import { describeTerms } from "@/lib/mandates/sentence";
import { MandateCollections } from "../collections";
import { MandateActions } from "./mandate-actions";

export const metadata: Metadata = { title: "Mandate" };

export default async function MandatePage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const detail = await load(getMandate(ctx, (await params).id));
  const { mandate, attention } = detail;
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
          <MandateNotices mandate={mandate} attention={attention} />
          <AttentionNotices ctx={ctx} items={attention} dismiss={dismissAttentionAction} />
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
      {mandate.activeAt && <MandateCollections ctx={ctx} mandate={mandate} />}
    </DetailPage>
  );
}
