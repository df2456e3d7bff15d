import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { accountColumns } from "@/components/accounts/columns";
import { LinkDialog } from "@/components/accounts/link-dialog";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listAccounts } from "@/lib/accounts/list";
import { CONDITION_LABELS } from "@/lib/accounts/rules";
import { createLinkAction } from "./actions";

export const metadata: Metadata = { title: "Linked accounts" };

export default async function LinkedAccountsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Linked accounts">
        {can(ctx, "accounts.link") && (
          <>
            <Link href="/linked-accounts/links" className={buttonStyle()}>
              Links sent
            </Link>
            <LinkDialog
              create={createLinkAction}
              searchCustomers={searchCustomersAction}
              searchConnections={searchConnectionsAction}
            />
          </>
        )}
      </PageHeader>
      <ListView
        path="/linked-accounts"
        query={query}
        result={await loadList(listAccounts(ctx, query))}
        columns={accountColumns(ctx)}
        tabs={{ "": "All", ...CONDITION_LABELS }}
        search="Search by name or last four digits"
        empty={{
          title: "No linked accounts yet",
          text: "Choose Link an account, and send the link to a customer. Once they have logged in at their bank, you can charge their account.",
        }}
      />
      <p className="mt-6 text-soft text-xs">
        These use Stitch's LinkPay, which Stitch has deprecated and no longer improves.
      </p>
    </>
  );
}
