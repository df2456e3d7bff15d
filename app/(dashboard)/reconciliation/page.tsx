import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { confirmFeesAction } from "@/app/(dashboard)/reconciliation/actions";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { settlementColumns } from "@/components/books/settlements/columns";
import { ConfirmFeesDialog } from "@/components/books/settlements/fees-dialog";
import { statusTabs } from "@/components/engine/status/status";
import { ListView } from "@/components/platform/table/list-view";
import { dayOf } from "@/lib/base/days";
import { settlementResource } from "@/lib/books/settlements/resource";
import { isBookable } from "@/lib/books/settlements/words";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Reconciliation" };

export default async function ReconciliationPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(settlementResource, props);
  const rows = list.result.ok ? list.result.value.rows : [];
  const shortfalls = rows.filter(isBookable).flatMap(({ id, reference, statusAt, amount, difference }) => {
    const day = dayOf(statusAt, ctx.timeZone);
    return difference < 0 ? { id, reference, day, amount: -difference, share: difference / (difference - amount) } : [];
  });
  return (
    <>
      <ReconciliationHeader
        path="/reconciliation"
        text="What Stitch has sent to your bank account, and the payments and direct deposits in each."
      >
        {can(ctx, "reconciliation.write") && <ConfirmFeesDialog shortfalls={shortfalls} submit={confirmFeesAction} />}
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <ListView
        {...list}
        columns={settlementColumns(ctx)}
        tabs={statusTabs("succeeded", "submitted", "pending", "failed")}
        search="Search by reference or amount"
        amounts
        empty={{
          title: "No settlements yet",
          text: "They appear by themselves once Stitch pays out what it has collected for you. If customers pay straight into your own account, there are none.",
        }}
      />
    </>
  );
}
