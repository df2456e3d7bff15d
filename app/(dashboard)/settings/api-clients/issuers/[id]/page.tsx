import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { DetailPage } from "@/components/detail/detail-page";
import { IssuerBadge, issuerClientColumns } from "@/components/issuers/columns";
import { AllowClientDialog } from "@/components/issuers/dialogs";
import { IssuerSetup } from "@/components/issuers/setup";
import { DataTable } from "@/components/table/data-table";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { getIssuer } from "@/lib/issuers/get";
import { allowIssuerClientAction, checkIssuerAction, removeIssuerAction } from "../actions";

export const metadata: Metadata = { title: "Trusted issuer" };

export default async function IssuerPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { issuer, audience, clients, activity } = await load(getIssuer(ctx, (await params).id));
  const { id, name, url, jwksUrl, removedAt } = issuer;
  return (
    <DetailPage
      ctx={ctx}
      title={name}
      back={{ href: "/settings/api-clients/issuers", label: "Trusted issuers" }}
      badges={<IssuerBadge issuer={issuer} />}
      activity={activity}
      actions={
        !removedAt && (
          <>
            <ActionButton action={checkIssuerAction} id={id} label="Check keys" />
            <ConfirmButton action={removeIssuerAction} id={id} label="Remove" keep="Keep it" title={`Remove ${name}?`}>
              Its tokens stop working at once, and its clients are revoked. If you add it again, it gets a new audience.
            </ConfirmButton>
            <AllowClientDialog allow={allowIssuerClientAction} issuerId={id} mode={ctx.mode} />
          </>
        )
      }
      facts={{
        "Issuer URL": url,
        Keys: jwksUrl ?? "Found by discovery",
        Added: <Time at={issuer.createdAt} zone={ctx.timeZone} />,
        Removed: removedAt && <Time at={removedAt} zone={ctx.timeZone} />,
        ID: <CopyText text={id} />,
      }}
    >
      {!removedAt && <IssuerSetup audience={audience} mode={ctx.mode} />}
      <Section title="Clients">
        {clients.length > 0 ? (
          <DataTable rows={clients} columns={issuerClientColumns(ctx)} />
        ) : (
          <p className="text-soft">
            {removedAt ? "None was allowed." : "No token is accepted yet. Choose Allow client to name who may call."}
          </p>
        )}
      </Section>
    </DetailPage>
  );
}
