import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { attentionColumns } from "@/components/attention/columns";
import { OverviewFigures } from "@/components/overview/figures";
import { OverviewPeriod } from "@/components/overview/period";
import { TryThis } from "@/components/overview/try-this";
import { paymentColumns } from "@/components/payments/columns";
import { RelatedList } from "@/components/table/related-list";
import { FirstPaymentChecklist } from "@/components/team/checklist";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/access/context";
import { listAttention } from "@/lib/attention/list";
import { JOURNAL_PATH } from "@/lib/exports/journal/rules";
import { getFloats } from "@/lib/float/get";
import { getChecklist } from "@/lib/organizations/checklist";
import { getOverview, PERIODS } from "@/lib/overview/get";
import { listPayments } from "@/lib/payments/list";
import { settings } from "@/lib/settings";
import { createPayoutAction, reviewPayoutAction } from "./payouts/actions";
import { NewPaymentLink } from "./transactions/new-payment-link";

export const metadata: Metadata = { title: "Overview" };

export default async function OverviewPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const [overview, floats, attention, payments, checklist] = await load(
    Promise.all([
      getOverview(ctx, await readQuery(props)),
      getFloats(ctx),
      listAttention(ctx, { limit: 3 }),
      listPayments(ctx, { limit: 6 }),
      getChecklist(ctx),
    ]),
  );
  const demo = settings().PAYDESK_SANDBOX_URL !== undefined;
  const connected = checklist?.connected ?? true;
  const anyPayments = overview.methods.length > 0;
  const canCharge = (checklist?.canCharge ?? true) && can(ctx, "payments.write");
  return (
    <>
      <PageHeader title="Overview">
        {connected && can(ctx, "exports.read") && (
          <Link href={JOURNAL_PATH} className={buttonStyle()}>
            Journal
          </Link>
        )}
        {canCharge && <NewPaymentLink ctx={ctx} />}
      </PageHeader>
      <div className="grid gap-8">
        {checklist && <FirstPaymentChecklist ctx={ctx} checklist={checklist} demo={demo} />}
        {demo && !checklist && floats.length > 0 && (
          <TryThis
            payouts={can(ctx, "payouts.write") ? { review: reviewPayoutAction, create: createPayoutAction } : undefined}
          />
        )}
        {connected && <OverviewFigures today={overview.today} floats={floats} />}
        {attention.rows.length > 0 && (
          <RelatedList
            title="Needs attention"
            all="/needs-attention"
            page={attention}
            columns={attentionColumns(ctx)}
          />
        )}
        {(!checklist || anyPayments) && <OverviewPeriod overview={overview} periods={PERIODS} />}
        {connected && (
          <RelatedList
            title="Latest transactions"
            all="/transactions"
            page={payments}
            columns={paymentColumns(ctx)}
            empty={canCharge ? "None yet. Create a payment link, and send it to a customer." : "None yet."}
          />
        )}
      </div>
    </>
  );
}
