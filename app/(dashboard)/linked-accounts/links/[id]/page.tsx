import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { cancelLinkAction } from "@/app/(dashboard)/linked-accounts/actions";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { CopyText } from "@/components/base/ui/copy";
import { ButtonLink, RecordLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { LinkBadge } from "@/components/parties/linked-accounts/link-columns";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { LinkCard } from "@/components/platform/detail/link-card";
import { shopFacts } from "@/components/platform/shop/facts";
import { pathOf } from "@/lib/base/paths";
import { getLink } from "@/lib/parties/linked-accounts/linking/get";
import { standingOf } from "@/lib/parties/linked-accounts/linking/rules";

export const metadata: Metadata = { title: "Link" };

export default async function LinkDetailPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { link, url, activity }] = await loadRecord(getLink, props);
  const standing = standingOf(link);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/linked-accounts/links", label: "Links sent" }}
      title={`Link for ${link.customerName}`}
      badges={<LinkBadge link={link} />}
      activity={activity}
      actions={
        <>
          {standing === "open" && (
            <ConfirmButton
              action={cancelLinkAction}
              id={link.id}
              label="Cancel link"
              keep="Keep link"
              title="Cancel this link?"
            >
              The customer will no longer be able to link an account with it.
            </ConfirmButton>
          )}
          {link.accountId && (
            <ButtonLink href={pathOf(link.accountId)} variant={standing === "done" ? "primary" : "secondary"}>
              View account
            </ButtonLink>
          )}
        </>
      }
      facts={{
        Customer: <RecordLink id={link.customerId}>{link.customerName}</RecordLink>,
        Created: <Time at={link.createdAt} zone={ctx.timeZone} />,
        ...shopFacts(link),
        ID: <CopyText text={link.id} />,
      }}
    >
      {standing === "open" && url && (
        <LinkCard title="Link" label="Link to send" url={url} expiresAt={link.expiresAt} zone={ctx.timeZone} />
      )}
    </DetailPage>
  );
}
