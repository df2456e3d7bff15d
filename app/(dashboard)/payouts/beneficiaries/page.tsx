import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { BeneficiaryDialog } from "@/components/beneficiaries/beneficiary-dialog";
import { beneficiaryColumns } from "@/components/beneficiaries/columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listBeneficiaries } from "@/lib/beneficiaries/list";
import { createBeneficiaryAction } from "../actions";

export const metadata: Metadata = { title: "Beneficiaries" };

export default async function BeneficiariesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader title="Beneficiaries" back={{ href: "/payouts", label: "Payouts" }}>
        {can(ctx, "payouts.write") && <BeneficiaryDialog create={createBeneficiaryAction} />}
      </PageHeader>
      <ListView
        path="/payouts/beneficiaries"
        query={query}
        result={await loadList(listBeneficiaries(ctx, query))}
        columns={beneficiaryColumns(ctx)}
        search="Search by name or last four digits"
        empty={{
          title: "No beneficiaries yet",
          text: "Choose New beneficiary to save an account that you pay often, so that nobody has to type it again.",
        }}
      />
    </>
  );
}
