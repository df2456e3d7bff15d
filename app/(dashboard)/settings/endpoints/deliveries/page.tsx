import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { SearchProps } from "@/app/_server/load";
import { loadList, readQuery } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { DELIVERY_TABS, deliveryColumns } from "@/components/endpoints/columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listDeliveries } from "@/lib/endpoints/log";

export const metadata: Metadata = { title: "Deliveries" };

export default async function DeliveriesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const result = await loadList(listDeliveries(ctx, query));
  return (
    <>
      <PageHeader title="Deliveries" back={{ href: "/settings/endpoints", label: "Webhook endpoints" }} />
      <ListView
        path="/settings/endpoints/deliveries"
        query={query}
        result={result}
        columns={deliveryColumns(ctx)}
        tabs={DELIVERY_TABS}
        search="Search by event type or id"
        empty={{
          title: "No deliveries yet",
          text: "Each event that is sent to one of your endpoints appears here for 30 days.",
        }}
      />
    </>
  );
}
