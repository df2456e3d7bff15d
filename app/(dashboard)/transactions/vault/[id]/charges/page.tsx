import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { statusTabs } from "@/components/movements/status";
import { paymentColumns } from "@/components/payments/columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { pathOf } from "@/lib/paths";
import { getDestination } from "@/lib/vault/get";
import { listVaultCharges } from "@/lib/vault/list";

export const metadata: Metadata = { title: "Vault charges" };

export default async function ChargesPage(props: IdProps & SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const { id, name } = (await load(getDestination(ctx, (await props.params).id))).destination;
  return (
    <>
      <PageHeader title="Charges" back={{ href: pathOf(id), label: name }} />
      <ListView
        path={`${pathOf(id)}/charges`}
        query={query}
        result={await loadList(listVaultCharges(ctx, { ...query, destination: id }))}
        columns={paymentColumns(ctx).filter(({ header }) => header !== "Method" && header !== "Funds")}
        tabs={statusTabs("succeeded", "failed", "queued")}
        search="Search by reference, customer or amount"
        amounts
        empty={{ title: "No charges yet", text: "Go back to the destination, and choose Charge." }}
      />
    </>
  );
}
