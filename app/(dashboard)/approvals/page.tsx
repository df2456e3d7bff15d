import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadResource, type SearchProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/base/ui/link";
import { PageHeader } from "@/components/base/ui/page-header";
import { approvalColumns } from "@/components/engine/approvals/columns";
import { decidableOf } from "@/components/engine/approvals/decidable";
import { DecideChosen } from "@/components/engine/approvals/selection";
import { ListView } from "@/components/platform/table/list-view";
import { Selection } from "@/components/platform/table/selection";
import { getPolicy } from "@/lib/engine/approvals/policy";
import { approvalResource } from "@/lib/engine/approvals/resource";
import { STATE_LABELS } from "@/lib/engine/approvals/words";
import { decideApprovalsAction } from "./actions";
import { ProposalNotice } from "./proposal";

export const metadata: Metadata = { title: "Approvals" };

const { waiting, ...DECIDED } = STATE_LABELS;

export default async function ApprovalsPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(approvalResource, props);
  const rows = list.result.ok ? list.result.value.rows : [];
  const decidable = decidableOf(ctx, rows);
  return (
    <>
      <PageHeader
        title="Approvals"
        text="Refunds, payouts, collection runs and changes to invoices that need a second person."
      >
        <ButtonLink href="/settings/approvals">Rules</ButtonLink>
      </PageHeader>
      <div className="mb-4 empty:hidden">
        <ProposalNotice ctx={ctx} rules={await load(getPolicy(ctx))} />
      </div>
      <Selection
        rows={decidable}
        hint="Tick requests to approve or reject them."
        actions={<DecideChosen decidable={decidable} decide={decideApprovalsAction} />}
      >
        <ListView
          {...list}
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
