import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { PageHeader } from "@/components/base/ui/page-header";
import { postingColumns } from "@/components/books/reports/posting-columns";
import { ListView } from "@/components/platform/table/list-view";
import { postingResource } from "@/lib/books/postings/resource";

export const metadata: Metadata = { title: "Postings" };

export default async function PostingsPage(props: SearchProps): Promise<ReactNode> {
  const list = await loadResource(postingResource, props);
  return (
    <>
      <PageHeader title="Postings" />
      <ListView
        {...list}
        columns={postingColumns(list.ctx)}
        search="Search by the ID of a payment or other record"
        empty={{ title: "No postings yet", text: "Payments, refunds and payouts are posted once they have succeeded." }}
      />
    </>
  );
}
