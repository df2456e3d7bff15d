import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { batchColumns } from "@/components/batches/columns";
import { NewBatchDialog } from "@/components/batches/new-batch-dialog";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listBatches } from "@/lib/batches/list";
import { BATCH_STATUS_LABELS } from "@/lib/batches/words";
import { uploadBatchAction } from "./actions";

export const metadata: Metadata = { title: "Batches" };

export default async function BatchesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const result = await loadList(listBatches(ctx, query));
  return (
    <>
      <PageHeader
        title="Batches"
        text="Many payouts or refunds at once, from a spreadsheet."
        back={{ href: "/payouts", label: "Payouts" }}
      >
        {can(ctx, "payouts.write") && (
          <NewBatchDialog upload={uploadBatchAction} searchConnections={searchConnectionsAction} />
        )}
      </PageHeader>
      <ListView
        path="/payouts/batches"
        query={query}
        result={result}
        columns={batchColumns(ctx)}
        tabs={{ "": "All", ...BATCH_STATUS_LABELS }}
        search="Search by file name"
        empty={{ title: "No batches yet", text: "Choose New batch to send payouts or refunds from a spreadsheet." }}
      />
    </>
  );
}
