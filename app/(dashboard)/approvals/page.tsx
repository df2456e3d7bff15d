import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { approvalColumns } from "@/components/approvals/columns";
import { decidableOf } from "@/components/approvals/decidable";
import { Selection } from "@/components/approvals/selection";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listApprovals } from "@/lib/approvals/list";
import { STATE_LABELS } from "@/lib/approvals/words";
import { decideApprovalsAction } from "./actions";

export const metadata: Metadata = { title: "Approvals" };

const { waiting, ...DECIDED } = STATE_LABELS;

export default async function ApprovalsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const result = await loadList(listApprovals(ctx, query));
  const rows = result.ok ? result.value.rows : [];
  return (
    <>
      <PageHeader title="Approvals" text="Refunds, payouts and collection runs that need a second person.">
        <Link href="/settings/approvals" className={buttonStyle()}>
          Rules
        </Link>
      </PageHeader>
      <Selection decidable={decidableOf(ctx, rows)} decide={decideApprovalsAction}>
        <ListView
          path="/approvals"
          query={query}
          result={result}
          columns={approvalColumns(
            ctx,
            rows.some(({ state }) => state !== "waiting"),
          )}
          tabs={{ "": waiting, ...DECIDED }}
          search="Search by name or reference"
          empty={{
            title: "Nothing is waiting",
            text: "Anything above a threshold or daily limit under Rules waits here.",
          }}
        />
      </Selection>
    </>
  );
}
