import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { linkColumns } from "@/components/accounts/link-columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listLinks } from "@/lib/linking/list";

export const metadata: Metadata = { title: "Links sent" };

export default async function LinksPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Links sent" back={{ href: "/linked-accounts", label: "Linked accounts" }} />
      <ListView
        path="/linked-accounts/links"
        query={query}
        result={await loadList(listLinks(ctx, query))}
        columns={linkColumns(ctx)}
        search="Search by customer"
        empty={{ title: "No links yet", text: "Under Linked accounts, choose Link an account." }}
      />
    </>
  );
}
