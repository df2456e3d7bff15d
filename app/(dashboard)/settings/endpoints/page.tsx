import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { endpointColumns } from "@/components/endpoints/columns";
import { EndpointDialog } from "@/components/endpoints/endpoint-dialog";
import { SettingsHeader } from "@/components/settings/settings-header";
import { DataTable } from "@/components/table/data-table";
import { buttonStyle } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { listEndpoints } from "@/lib/endpoints/get";
import { createEndpointAction } from "./actions";

export const metadata: Metadata = { title: "Webhook endpoints" };

export default async function EndpointsPage(): Promise<ReactNode> {
  const ctx = await requireContext();
  const endpoints = await load(listEndpoints(ctx));
  return (
    <>
      <SettingsHeader ctx={ctx} current="endpoints">
        <Link href="/settings/endpoints/deliveries" className={buttonStyle()}>
          Deliveries
        </Link>
        <EndpointDialog save={createEndpointAction} />
      </SettingsHeader>
      {endpoints.length > 0 ? (
        <>
          <p className="mb-2 text-soft">Paydesk tells these systems of yours about each change in {ctx.mode} mode.</p>
          <DataTable rows={endpoints} columns={endpointColumns(ctx)} />
        </>
      ) : (
        <Empty
          title={`No ${ctx.mode} endpoint yet`}
          text="Choose Add endpoint, and Paydesk tells your own system when a payment, refund, payout or mandate changes."
        />
      )}
    </>
  );
}
