import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { PageHeader } from "@/components/base/ui/page-header";
import { importColumns } from "@/components/platform/imports/columns";
import { ListView } from "@/components/platform/table/list-view";
import { fileImportResource } from "@/lib/platform/imports/records/resource";

export const metadata: Metadata = { title: "Imports" };

export default async function ImportsPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(fileImportResource, props);
  return (
    <>
      <PageHeader
        title="Imports"
        text="Files of customers and invoices."
        back={{ href: "/customers", label: "Customers" }}
      />
      <ListView
        {...list}
        columns={importColumns(ctx)}
        search="Search by file name"
        empty={{ title: "No imports yet", text: "Choose Import under Customers or Invoices." }}
      />
    </>
  );
}
