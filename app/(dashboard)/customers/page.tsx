import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { PageHeader } from "@/components/base/ui/page-header";
import { customerColumns } from "@/components/parties/customers/columns";
import { CustomerDialog } from "@/components/parties/customers/customer-dialog";
import { ListView } from "@/components/platform/table/list-view";
import { customerResource } from "@/lib/parties/customers/resource";
import { can } from "@/lib/platform/access/context";
import { createCustomerAction } from "./actions";
import { ImportButton } from "./imports/import-button";

export const metadata: Metadata = { title: "Customers" };

export default async function CustomersPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(customerResource, props);
  return (
    <>
      <PageHeader title="Customers">
        <ImportButton ctx={ctx} kind="customers" />
        {can(ctx, "customers.write") && <CustomerDialog save={createCustomerAction} />}
      </PageHeader>
      <ListView
        {...list}
        columns={customerColumns(ctx)}
        search="Search by name, reference, email or phone"
        empty={{
          title: "No customers yet",
          text: "Choose New customer, or Import for a spreadsheet. Their payments, mandates and accounts are then kept together.",
        }}
      />
    </>
  );
}
