import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { cancelLinkAction } from "@/app/(dashboard)/linked-accounts/actions";
import { LinkBadge } from "@/components/accounts/link-columns";
import { DetailPage } from "@/components/detail/detail-page";
import { LinkCard } from "@/components/detail/link-card";
import { buttonStyle } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Link, RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { getLink } from "@/lib/linking/get";
import { standingOf } from "@/lib/linking/rules";
import { pathOf } from "@/lib/paths";

export const metadata: Metadata = { title: "Link" };

export default async function LinkDetailPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { link, url, activity } = await load(getLink(ctx, (await params).id));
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
            <Link href={pathOf(link.accountId)} className={buttonStyle(standing === "done" ? "primary" : "secondary")}>
              View account
            </Link>
          )}
        </>
      }
      facts={{
        Customer: <RecordLink id={link.customerId}>{link.customerName}</RecordLink>,
        Created: <Time at={link.createdAt} zone={ctx.timeZone} />,
        ID: <CopyText text={link.id} />,
      }}
    >
      {standing === "open" && url && (
        <LinkCard title="Link" label="Link to send" url={url} expiresAt={link.expiresAt} zone={ctx.timeZone} />
      )}
    </DetailPage>
  );
}
