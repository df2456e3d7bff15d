import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { statusTabs } from "@/components/movements/status";
import { payoutColumns } from "@/components/payouts/columns";
import { FloatBalance } from "@/components/payouts/float-balance";
import { PausedQueue } from "@/components/payouts/paused-queue";
import { PayoutDialog } from "@/components/payouts/payout-dialog";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { getFloats } from "@/lib/float/get";
import { listPayouts } from "@/lib/payouts/list";
import { createPayoutAction, reviewPayoutAction, searchBeneficiariesAction } from "./actions";

export const metadata: Metadata = { title: "Payouts" };

export default async function PayoutsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const [floats, result] = await Promise.all([load(getFloats(ctx)), loadList(listPayouts(ctx, query))]);
  return (
    <>
      <PageHeader title="Payouts">
        <Link href="/payouts/batches" className={buttonStyle()}>
          Batches
        </Link>
        <Link href="/payouts/beneficiaries" className={buttonStyle()}>
          Beneficiaries
        </Link>
        {can(ctx, "payouts.write") && (
          <PayoutDialog
            searchConnections={searchConnectionsAction}
            review={reviewPayoutAction}
            create={createPayoutAction}
            search={searchBeneficiariesAction}
          />
        )}
      </PageHeader>
      <div className="mb-6 grid gap-3 empty:hidden">
        <FloatBalance floats={floats} zone={ctx.timeZone} />
        <PausedQueue floats={floats} />
      </div>
      <ListView
        path="/payouts"
        query={query}
        result={result}
        columns={payoutColumns(ctx)}
        tabs={statusTabs(
          "succeeded",
          "submitted",
          "pending",
          "paused",
          "failed",
          "reversed",
          "cancelled",
          "awaiting_approval",
          "rejected",
          "queued",
        )}
        search="Search by reference, name or amount"
        amounts
        empty={{
          title: "No payouts yet",
          text:
            floats.length > 0
              ? "Choose New payout to pay a bank account from your float, or Batches to pay many from a spreadsheet."
              : "Payouts need a connection to Stitch that allows them. An admin can add one in Settings.",
        }}
      />
    </>
  );
}
