import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { OUTCOME_TABS, webhookColumns } from "@/components/webhooks/columns";
import { can } from "@/lib/access/context";
import { listWebhooks } from "@/lib/webhooks/list";

export const metadata: Metadata = { title: "Webhooks" };

export default async function WebhooksPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Webhooks" text="Every signed event that Stitch has sent, and what Paydesk made of it.">
        {can(ctx, "endpoints.read") && (
          <Link href="/settings/endpoints" className={buttonStyle()}>
            Webhooks to your systems
          </Link>
        )}
      </PageHeader>
      <ListView
        path="/webhooks"
        query={query}
        result={await loadList(listWebhooks(ctx, query))}
        columns={webhookColumns(ctx)}
        tabs={OUTCOME_TABS}
        search="Search by event or id"
        empty={{
          title: "No webhooks yet",
          text: "Once Stitch is connected under Settings, it sends one whenever a payment, refund or payout changes.",
        }}
      />
    </>
  );
}
