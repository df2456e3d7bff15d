import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadResource, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { Callout } from "@/components/base/ui/callout";
import { PageHeader } from "@/components/base/ui/page-header";
import { AgeingTotals } from "@/components/billing/invoices/ageing";
import { AGEING_COLUMNS } from "@/components/billing/invoices/columns";
import { ExportMenu } from "@/components/platform/exports/export-menu";
import { DataTable } from "@/components/platform/table/data-table";
import { Pager } from "@/components/platform/table/pager";
import { getAgeing } from "@/lib/billing/invoices/ageing";
import { ageingResource } from "@/lib/billing/invoices/resource";
import { exportAddress } from "@/lib/platform/exports/addresses";

export const metadata: Metadata = { title: "Ageing" };

export default async function AgeingPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const [ageing, { path, query, result }] = await Promise.all([
    load(getAgeing(ctx)),
    loadResource(ageingResource, props),
  ]);
  return (
    <>
      <PageHeader
        title="Ageing"
        back={{ href: "/invoices", label: "Invoices" }}
        text="What each customer owes today, by the days since it was due."
      >
        <ExportMenu
          label="Export"
          note="Every customer, on all pages."
          addressOf={(format) => exportAddress(path, format, {})}
        />
      </PageHeader>
      <AgeingTotals ageing={ageing} />
      {result.ok ? (
        <>
          <DataTable rows={result.value.rows} columns={AGEING_COLUMNS} empty="Nobody owes anything." />
          <Pager path={path} query={query} page={result.value} labels={["Previous", "Next"]} />
        </>
      ) : (
        <Callout tone="bad">{result.message}</Callout>
      )}
    </>
  );
}
