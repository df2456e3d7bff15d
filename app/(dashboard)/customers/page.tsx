import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { customerColumns } from "@/components/customers/columns";
import { CustomerDialog } from "@/components/customers/customer-dialog";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listCustomers } from "@/lib/customers/list";
import { createCustomerAction } from "./actions";

export const metadata: Metadata = { title: "Customers" };

export default async function CustomersPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Customers">
        {can(ctx, "customers.write") && <CustomerDialog save={createCustomerAction} />}
      </PageHeader>
      <ListView
        path="/customers"
        query={query}
        result={await loadList(listCustomers(ctx, query))}
        columns={customerColumns(ctx)}
        search="Search by name, email or phone"
        empty={{
          title: "No customers yet",
          text: "Choose New customer. Their payments, mandates and accounts are then kept together.",
        }}
      />
    </>
  );
}
