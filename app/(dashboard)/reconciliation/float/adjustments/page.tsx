import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { PageHeader } from "@/components/base/ui/page-header";
import { ADJUSTMENT_COLUMNS } from "@/components/books/float/columns";
import { ListView } from "@/components/platform/table/list-view";
import { FLOAT_PATH } from "@/lib/base/paths";
import { adjustmentResource } from "@/lib/books/float/resource";

export const metadata: Metadata = { title: "Adjustments" };

export default async function AdjustmentsPage(props: SearchProps): Promise<ReactNode> {
  const { ctx: _, ...list } = await loadResource(adjustmentResource, props);
  return (
    <>
      <PageHeader
        title="Adjustments"
        back={{ href: FLOAT_PATH, label: "Float readings" }}
        text="The top-ups, fees and opening balances that your team has booked."
      />
      <ListView
        {...list}
        columns={ADJUSTMENT_COLUMNS}
        search="Search by note"
        empty={{ title: "No adjustments yet", text: "Book a difference or an opening balance under Float readings." }}
      />
    </>
  );
}
