import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { DetailPage } from "@/components/detail/detail-page";
import { paymentColumns } from "@/components/payments/columns";
import { RelatedList } from "@/components/table/related-list";
import { SandboxLink, TerminalBadge } from "@/components/terminals/columns";
import { SaleDialog } from "@/components/terminals/sale-dialog";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { getTerminal } from "@/lib/terminals/get";
import { createSaleAction, retireTerminalAction, reviewSaleAction } from "../actions";

export const metadata: Metadata = { title: "Terminal" };

export default async function TerminalPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { terminal, sales, activity, sandboxUrl } = await load(getTerminal(ctx, (await params).id));
  const { id, name, retiredAt } = terminal;
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/transactions/terminals", label: "Terminals" }}
      title={name}
      badges={<TerminalBadge terminal={terminal} />}
      activity={activity}
      actions={
        !retiredAt && (
          <>
            {can(ctx, "terminals.write") && (
              <ConfirmButton action={retireTerminalAction} id={id} label="Retire" keep="Keep" title={`Retire ${name}?`}>
                No more sales can be sent to it. Its earlier ones can still be captured, voided and refunded.
              </ConfirmButton>
            )}
            {can(ctx, "payments.write") && (
              <SaleDialog
                terminals={[terminal]}
                review={reviewSaleAction}
                create={createSaleAction}
                searchCustomers={searchCustomersAction}
              />
            )}
          </>
        )
      }
      facts={{
        "Serial number": <CopyText text={terminal.serialNumber} />,
        Sandbox: sandboxUrl && <SandboxLink url={sandboxUrl} />,
        Registered: <Time at={terminal.createdAt} zone={ctx.timeZone} />,
        Retired: retiredAt && <Time at={retiredAt} zone={ctx.timeZone} />,
        ID: <CopyText text={id} />,
      }}
    >
      <RelatedList
        title="Latest sales"
        all="/transactions"
        page={sales}
        columns={paymentColumns(ctx)}
        without={["Method", "Funds"]}
        empty="None yet. New sale sends an amount to a terminal that is in use."
      />
    </DetailPage>
  );
}
