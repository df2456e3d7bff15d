import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { NewDebitOrder } from "@/app/(dashboard)/mandates/debit-orders/new-debit-order";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { MANDATE_TABS, mandateColumns } from "@/components/mandates/columns";
import { MandateDialog } from "@/components/mandates/mandate-dialog";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listMandates } from "@/lib/mandates/list";
import { createMandateAction, reviewMandateAction } from "./actions";

export const metadata: Metadata = { title: "Mandates" };

export default async function MandatesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Mandates" text="Debit orders and other regular charges.">
        <Link href="/mandates/calendar" className={buttonStyle()}>
          Calendar
        </Link>
        <Link href="/mandates/runs" className={buttonStyle()}>
          Collection runs
        </Link>
        <NewDebitOrder ctx={ctx} />
        {can(ctx, "mandates.write") && (
          <MandateDialog
            review={reviewMandateAction}
            create={createMandateAction}
            searchCustomers={searchCustomersAction}
            searchConnections={searchConnectionsAction}
            mode={ctx.mode}
          />
        )}
      </PageHeader>
      <ListView
        path="/mandates"
        query={query}
        result={await loadList(listMandates(ctx, query))}
        columns={mandateColumns(ctx)}
        tabs={MANDATE_TABS}
        search="Search by customer or reference"
        empty={{
          title: "No mandates yet",
          text: "Choose New mandate, and send its link to a customer. Once they have authorized it, you can collect by DebiCheck, Capitec Pay or card.",
        }}
      />
    </>
  );
}
