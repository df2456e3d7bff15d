import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { destinationColumns } from "@/components/vault/columns";
import { DestinationDialog } from "@/components/vault/destination-dialog";
import { can } from "@/lib/access/context";
import { listDestinations } from "@/lib/vault/list";
import { previewDestinationAction, saveDestinationAction } from "./actions";

export const metadata: Metadata = { title: "Vault" };

export default async function VaultPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader
        title="Vault"
        text="Charge a card in Stitch Vault through another gateway. Open a destination to make a charge."
        back={{ href: "/transactions", label: "Transactions" }}
      >
        {can(ctx, "vault.write") && (
          <DestinationDialog preview={previewDestinationAction} save={saveDestinationAction} />
        )}
      </PageHeader>
      <ListView
        path="/transactions/vault"
        query={query}
        result={await loadList(listDestinations(ctx, query))}
        columns={destinationColumns(ctx)}
        tabs={{ "": "In use", retired: "Retired" }}
        search="Search by name"
        empty={{
          title: "No destinations yet",
          text: "An admin adds a gateway's address and request here, once Stitch has allowlisted it.",
        }}
      />
    </>
  );
}
