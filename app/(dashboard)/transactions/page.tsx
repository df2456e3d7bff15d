import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { statusTabs } from "@/components/movements/status";
import { paymentColumns } from "@/components/payments/columns";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listPayments } from "@/lib/payments/list";
import { NewPaymentLink } from "./new-payment-link";

export const metadata: Metadata = { title: "Transactions" };

export default async function TransactionsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Transactions">
        <Link href="/transactions/terminals" className={buttonStyle()}>
          Terminals
        </Link>
        {can(ctx, "vault.charge") && (
          <Link href="/transactions/vault" className={buttonStyle()}>
            Vault
          </Link>
        )}
        <NewPaymentLink ctx={ctx} />
      </PageHeader>
      <ListView
        path="/transactions"
        query={query}
        result={await loadList(listPayments(ctx, query))}
        columns={paymentColumns(ctx)}
        tabs={statusTabs("succeeded", "pending", "authorized", "expired", "cancelled", "failed", "reversed", "queued")}
        search="Search by reference, customer or amount"
        amounts
        empty={{ title: "No transactions yet", text: "Choose New payment link, and send the link to a customer." }}
      />
    </>
  );
}
