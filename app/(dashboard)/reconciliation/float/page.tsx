import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { PageHeader } from "@/components/base/ui/page-header";
import { readingColumns } from "@/components/books/float/columns";
import { ListView } from "@/components/platform/table/list-view";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { readingResource } from "@/lib/books/float/resource";
import { FloatProof } from "./proof";

export const metadata: Metadata = { title: "Float readings" };

export default async function FloatPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(readingResource, props);
  const day = (list.result.ok && list.query.to?.trim()) || dayOf(now(), ctx.timeZone);
  return (
    <>
      <PageHeader
        title="Float readings"
        back={{ href: "/reports", label: "Reports" }}
        text="Stitch's balance, with what has left it and not yet arrived, should equal the ledger's float."
      />
      <div className="grid grid-cols-1 gap-8">
        <FloatProof ctx={ctx} day={day} listed />
        <ListView
          {...list}
          columns={readingColumns(ctx.timeZone)}
          tabs={{ "": "Each day's last", all: "All" }}
          search="Search by connection"
          empty={{
            title: "No readings yet",
            text: "Paydesk reads the float of each Stitch connection that can pay out.",
          }}
        />
      </div>
    </>
  );
}
