import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { OUTCOME_TABS, webhookColumns } from "@/components/webhooks/columns";
import { listWebhooks } from "@/lib/webhooks/list";

export const metadata: Metadata = { title: "Webhooks" };

export default async function WebhooksPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Webhooks" text="Every signed event that Stitch has sent, and what Paydesk made of it." />
      <ListView
        path="/webhooks"
        query={query}
        result={await loadList(listWebhooks(ctx, query))}
        columns={webhookColumns(ctx)}
        tabs={OUTCOME_TABS}
        search="Search by event or id"
        empty={{ title: "No webhooks yet", text: "Stitch sends one when a payment, refund or payout changes." }}
      />
    </>
  );
}
