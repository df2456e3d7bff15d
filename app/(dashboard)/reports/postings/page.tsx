import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, loadResource, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { PageHeader } from "@/components/base/ui/page-header";
import { AccountTotalLine } from "@/components/books/reports/account-total";
import { postingColumns } from "@/components/books/reports/posting-columns";
import { ListView } from "@/components/platform/table/list-view";
import { withChanges } from "@/components/platform/table/query";
import { postingResource } from "@/lib/books/postings/resource";
import { getAccountTotal } from "@/lib/books/postings/total";
import { REPORTS_PATH } from "@/lib/books/reports/words";

export const metadata: Metadata = { title: "Postings" };

export default async function PostingsPage(props: SearchProps): Promise<ReactNode> {
  const [ctx, query] = [await requireContext(), await readQuery(props)];
  const [list, total] = await Promise.all([
    loadResource(postingResource, props),
    loadList(getAccountTotal(ctx, query)),
  ]);
  const back = withChanges(
    REPORTS_PATH,
    {},
    list.result.ok && query.from && query.to ? { from: query.from, to: query.to } : {},
  );
  return (
    <>
      <PageHeader title="Postings" back={{ href: back, label: "Reports" }} />
      {total.ok && total.value && <AccountTotalLine total={total.value} />}
      <ListView
        {...list}
        columns={postingColumns(ctx)}
        search="Search by reference, name or amount"
        empty={{ title: "No postings yet", text: "Payments, refunds and payouts are posted once they have succeeded." }}
      />
    </>
  );
}
