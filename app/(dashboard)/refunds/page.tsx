import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { statusTabs } from "@/components/movements/status";
import { refundColumns } from "@/components/refunds/columns";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listRefunds } from "@/lib/refunds/list";

export const metadata: Metadata = { title: "Refunds" };

export default async function RefundsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Refunds" text="To refund a payment, open it under Transactions.">
        <Link href="/payouts/batches" className={buttonStyle()}>
          Batches
        </Link>
      </PageHeader>
      <ListView
        path="/refunds"
        query={query}
        result={await loadList(listRefunds(ctx, query))}
        columns={refundColumns(ctx)}
        tabs={statusTabs(
          "succeeded",
          "submitted",
          "pending",
          "paused",
          "failed",
          "awaiting_approval",
          "rejected",
          "queued",
        )}
        search="Search by reference, customer or amount"
        amounts
        empty={{ title: "No refunds yet", text: "Open a payment that succeeded, and choose Refund." }}
      />
    </>
  );
}
