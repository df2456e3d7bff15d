import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { issuerColumns } from "@/components/issuers/columns";
import { AddIssuerDialog } from "@/components/issuers/dialogs";
import { DataTable } from "@/components/table/data-table";
import { Empty } from "@/components/ui/empty";
import { PageHeader } from "@/components/ui/page-header";
import { listIssuers } from "@/lib/issuers/list";
import { addIssuerAction } from "./actions";

export const metadata: Metadata = { title: "Trusted issuers" };

export default async function IssuersPage(): Promise<ReactNode> {
  const ctx = await requireContext();
  const issuers = await load(listIssuers(ctx));
  return (
    <>
      <PageHeader
        title="Trusted issuers"
        back={{ href: "/settings/api-clients", label: "API clients" }}
        text="Your programs can call Paydesk with access tokens from your own OAuth server, such as Keycloak. They then need no Paydesk secret."
      >
        <AddIssuerDialog add={addIssuerAction} mode={ctx.mode} />
      </PageHeader>
      {issuers.length > 0 ? (
        <DataTable rows={issuers} columns={issuerColumns(ctx)} />
      ) : (
        <Empty
          title={`No issuer is trusted in ${ctx.mode} mode`}
          text="Choose Add issuer if you run an OAuth server. If you do not, an ordinary API client is all that a program needs."
        />
      )}
    </>
  );
}
